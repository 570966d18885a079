/** The functions of each space. */
import { largestMagnitude } from '../../../linalg'
import type { Transport } from '../resolve'
import type { TransportProblem } from '../schema'
import type { CoarseSpace } from './coarse-system'
import { condense, type Block, type FineProblem } from './condensation'
import { needsCoupling } from './estimate'
import { optionError, type Options } from './options'
import type { FineMesh } from './partition'
import type { Skeleton } from './skeleton'
import { vertexTraces, type Trace } from './traces'

/** The modes of the whole skeleton come from matrices that are full in every cell. */
const MOST_COUPLED_NODES = 4000

interface NamedTrace extends Trace {
  readonly kind: 'Vertex function' | 'Edge mode' | 'Coupling mode'
  /** Of a mode: its number from 1, and its λ. */
  readonly mode?: { readonly number: number; readonly eigenvalue: number }
}

export interface NamedSpace extends CoarseSpace {
  readonly traces: readonly NamedTrace[]
  /** For the estimate of the error. */
  readonly blocks: readonly Block[]
}

export function spaceOf(
  { model, progress }: TransportProblem,
  options: Options,
  parts: { transport: Transport; mesh: FineMesh; skeleton: Skeleton; fine: FineProblem },
): NamedSpace {
  const { transport, mesh, skeleton, fine } = parts
  const { space, edgeModes, cellModes, exactInteriors } = options
  const edges = skeleton.edges.map(({ nodes }) => nodes.slice(1, -1)).filter(({ length }) => length > 0)
  const requireRoom = (key: 'edgeModes' | 'cellModes', sets: readonly ArrayLike<number>[], noun: string): void => {
    const most = sets.reduce((largest, { length }) => Math.max(largest, length), 0)
    if (sets.length === 0 || options[key] <= most) return
    const cause = `No coarse ${noun} has more than ${most} fine nodes inside it, so none has ${options[key]} mode(s).`
    throw optionError(model, key, cause, 'Ask for fewer modes, or put more fine cells in each coarse one.')
  }
  requireRoom('edgeModes', edges, 'edge')
  requireRoom(
    'cellModes',
    fine.cells.map(({ inner }) => inner),
    'cell',
  )

  const ofVertices = vertexTraces(mesh, skeleton, transport, options.linearTrace)
  const free = new Set(skeleton.vertices)
  const [whole, polynomial] = [space === 'cms', space === 'polynomial']
  const nodes = [...skeleton.vertices, ...edges.flat()]
  if (whole && nodes.length > MOST_COUPLED_NODES) {
    const cause = `The edges of the cells have ${nodes.length} free nodes, and "cms" takes ${MOST_COUPLED_NODES}.`
    throw optionError(model, 'space', cause, 'Use "acms", which is nearly as accurate, or fewer cells.')
  }
  const coupled = !whole && !polynomial && needsCoupling(fine)
  const sets = whole ? [nodes] : polynomial ? [] : coupled ? [...edges, skeleton.vertices] : edges
  const setModes = whole ? free.size + edgeModes * edges.length : edgeModes
  const found = condense(fine, { sets, withModes: whole ? 1 : edges.length, setModes, cellModes, coupled }, progress)
  const modes = found.setModes.flatMap(({ values, vectors }, set) =>
    vectors.map((vector, i): NamedTrace => ({
      kind: whole ? 'Coupling mode' : 'Edge mode',
      nodes: sets[set],
      values: peakedAtOne(vector),
      mode: { number: i + 1, eigenvalue: values[i] },
    })),
  )
  const vertices = whole ? [] : skeleton.vertices
  return {
    traces: [
      ...vertices.map((vertex): NamedTrace => ({ kind: 'Vertex function', ...ofVertices.get(vertex)! })),
      ...modes,
    ],
    fixedTraces: new Map([...ofVertices].filter(([vertex]) => !free.has(vertex))),
    cellModes: found.cellModes,
    blocks: found.blocks,
    exactInteriors,
    polynomial,
  }
}

/** Scaled so that its largest value is 1, which keeps the equations free of units. */
export function peakedAtOne(vector: Float64Array): Float64Array {
  const largest = largestMagnitude(vector)
  const peak = vector.find((value) => Math.abs(value) === largest)!
  return vector.map((value) => value / peak)
}

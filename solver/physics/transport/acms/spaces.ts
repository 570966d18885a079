/** The functions of each space. */
import { largestMagnitude, type SparseMatrix } from '../../../linalg'
import type { Transport } from '../resolve'
import type { TransportProblem } from '../schema'
import type { CoarseSpace } from './coarse-system'
import { modesOfCells, modesOfSets, type FineProblem } from './modes'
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

  const modesOn = (sets: readonly number[][], count: number, kind: NamedTrace['kind']): NamedTrace[] =>
    modesOfSets(fine, sets, count, (fraction) => progress('Finding the modes of the edges', fraction)).flatMap(
      ({ values, vectors }, set) =>
        vectors.map((vector, i) => ({
          kind,
          nodes: sets[set],
          values: peakedAtOne(vector),
          mode: { number: i + 1, eigenvalue: values[i] },
        })),
    )
  const ofVertices = vertexTraces(mesh, skeleton, transport, options.linearTrace)
  const free = new Set(skeleton.vertices)
  let traces: NamedTrace[]
  if (space === 'cms') {
    const nodes = [...skeleton.vertices, ...edges.flat()]
    if (nodes.length > MOST_COUPLED_NODES) {
      const cause = `The edges of the cells have ${nodes.length} free nodes, and "cms" takes ${MOST_COUPLED_NODES}.`
      throw optionError(model, 'space', cause, 'Use "acms", which is nearly as accurate, or fewer cells.')
    }
    traces = modesOn([nodes], free.size + edgeModes * edges.length, 'Coupling mode')
  } else {
    traces = [
      ...skeleton.vertices.map((vertex): NamedTrace => ({ kind: 'Vertex function', ...ofVertices.get(vertex)! })),
      ...(edgeModes > 0 ? modesOn(edges, edgeModes, 'Edge mode') : []),
    ]
  }
  return {
    traces,
    fixedTraces: new Map([...ofVertices].filter(([vertex]) => !free.has(vertex))),
    cellModes:
      cellModes > 0
        ? modesOfCells(fine, cellModes, (fraction) => progress('Finding the modes of the cells', fraction))
        : [],
    exactInteriors,
    extendedBy: space === 'polynomial' ? averaging(fine.K) : undefined,
  }
}

/** Scaled so that its largest value is 1, which keeps the equations free of units. */
export function peakedAtOne(vector: Float64Array): Float64Array {
  const largest = largestMagnitude(vector)
  const peak = vector.find((value) => Math.abs(value) === largest)!
  return vector.map((value) => value / peak)
}

/** Makes each node the mean of its neighbours, as the linear or bilinear functions of a coarse cell are on its submesh. */
function averaging(K: SparseMatrix): SparseMatrix {
  const re = new Float64Array(K.re.length)
  for (let i = 0; i < K.rows; i++) {
    for (let k = K.start[i]; k < K.start[i + 1]; k++) re[k] = K.index[k] === i ? K.start[i + 1] - K.start[i] - 1 : -1
  }
  return { ...K, re }
}

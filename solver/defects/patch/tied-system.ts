/** The operators of the two meshes with their energy shared in the overlap, and the scheme that steps them together. */
import { once } from '../../algorithms/once'
import type { LinearState, Operators } from '../../algorithms/operators'
import { schemeMarcher } from '../../algorithms/second-order'
import { sumOf } from '../../algorithms/stepping'
import { System, type Warn } from '../../algorithms/system'
import { withStableStep } from '../../algorithms/wave-scheme'
import { addVectorMass } from '../../continuum/forms'
import { InputError } from '../../errors'
import { cellPatch, type Patch } from '../../fem/domain'
import type { MatrixTarget } from '../../fem/forms'
import { lumpedMass } from '../../fem/lumping'
import { isTensorCell } from '../../fem/quadrature'
import type { Space } from '../../fem/space'
import { TripletBuilder, diagonalMatrix, diagonalOf, type SparseMatrix } from '../../linalg'
import type { Marcher, MarchSettings } from '../../physics/discretisation'
import type { Medium } from '../medium'
import type { Coupling } from './coupling'
import type { Joined } from './join'
import type { ArlequinOptions } from './options'

/** A physics' Lagrange discretisation of the joined mesh, in which the overlap counts twice. */
export interface Untied {
  readonly space: Space
  readonly operators: Operators
  readonly medium: Medium
  /** Takes matrices in x and y to the directions of the unknowns. */
  turning(target: MatrixTarget): MatrixTarget
}

function refuse(cause: string, remedy: string): never {
  throw new InputError({ key: ['studies'] }, cause, remedy)
}

function unweightedMass(
  { space, operators, medium, turning }: Untied,
  { bare }: Joined,
  lumped: boolean,
): SparseMatrix {
  const lumps = lumped && (space.order === 1 || bare.every(({ shape }) => isTensorCell(shape)))
  if (!lumps) return operators.mass!('consistent')
  const inertia = ({ block }: Patch): ReturnType<Medium['inertia']> => medium.inertia(block)
  const builder = new TripletBuilder(space.size, 'symmetric')
  const others = space.domain.blocks.filter((block) => !bare.includes(block))
  addVectorMass(
    space,
    turning(builder),
    others.map((block) => cellPatch(block)),
    inertia,
  )
  const diagonal = lumpedMass(
    space,
    bare.map((block) => cellPatch(block)),
    inertia,
  )
  return sumOf([
    [builder.toMatrix(), 1],
    [diagonalMatrix(diagonal), 1],
  ])!
}

/** 1 for each unknown of a patch, and 0 for each of the background. */
function patchMarks(space: Space, { patches }: Joined): Uint8Array {
  const marks = new Uint8Array(space.size)
  for (const block of patches.flatMap(({ blocks }) => blocks))
    for (const node of space.nodesOf(block)) marks.fill(1, space.components * node, space.components * (node + 1))
  return marks
}

function markedRows(matrix: SparseMatrix, marks: Uint8Array): SparseMatrix {
  const start = new Int32Array(matrix.rows + 1)
  marks.forEach((mark, row) => (start[row + 1] = start[row] + mark * (matrix.start[row + 1] - matrix.start[row])))
  const [index, re] = [new Int32Array(start[matrix.rows]), new Float64Array(start[matrix.rows])]
  marks.forEach((mark, row) => {
    if (!mark) return
    index.set(matrix.index.subarray(matrix.start[row], matrix.start[row + 1]), start[row])
    re.set(matrix.re.subarray(matrix.start[row], matrix.start[row + 1]), start[row])
  })
  return { ...matrix, start, index, re }
}

/** A load that is spread over both meshes in the overlap is shared like the mass of each node. */
function weighted(operators: Operators, stiffness: SparseMatrix, shares: Float64Array, marks: Uint8Array): Operators {
  const shared = (load: Float64Array): Float64Array => {
    const reaches = (mesh: number): boolean => load.some((value, i) => value && shares[i] < 1 && marks[i] === mesh)
    return reaches(0) && reaches(1) ? load.map((value, i) => value * shares[i]) : load
  }
  const { size, held, coordinates, heldIsSteady } = operators
  return {
    size,
    held,
    coordinates,
    heldIsSteady,
    definite: true,
    stiffness: () => stiffness,
    damping: () => operators.damping?.(),
    load: (loading) => ({ re: shared(operators.load(loading).re) }),
    separatedLoad: (loads) => operators.separatedLoad?.(loads)?.map((term) => ({ ...term, shape: shared(term.shape) })),
    prescribed: (loading) => operators.prescribed(loading),
    initial: () => operators.initial?.() ?? {},
    mechanism: (motion) => operators.mechanism(motion),
  }
}

export function tiedMarchers(
  untied: Untied,
  joined: Joined,
  coupling: Coupling,
  ties: SparseMatrix,
  options: ArlequinOptions,
  warn: Warn,
): (settings: MarchSettings) => Marcher<LinearState> {
  const { space, operators } = untied
  const build = once(() => {
    const [whole, excess] = [unweightedMass(untied, joined, options.mass === 'auto'), coupling.excessMass.toMatrix()]
    const [all, lost] = [diagonalOf(whole), diagonalOf(excess)]
    const stiffness = sumOf([
      [operators.stiffness(), 1],
      [coupling.excessStiffness.toMatrix(), -1],
    ])!
    const marks = patchMarks(space, joined)
    const shares = all.map((mass, i) => 1 - lost[i] / mass)
    const system = new System(weighted(operators, stiffness, shares, marks), warn)
    const damping = system.damping()
    const damped = damping && diagonalOf(damping).some((value, i) => value !== 0 && lost[i] > 0)
    const isTied = new Set(ties.index)
    if (damped || operators.held.some((unknown) => isTied.has(unknown))) {
      throw new InputError(
        { key: ['physics', 'conditions'] },
        `A condition that ${damped ? 'absorbs waves' : 'holds a value'} reaches into the overlap of a patch.`,
        'Move the patch away from it, or give the method a larger "clearance".',
      )
    }
    return {
      system,
      mass: sumOf([
        [whole, 1],
        [excess, -1],
      ])!,
      slow: markedRows(stiffness, marks),
      background: system.free.filter((unknown) => !marks[unknown]),
    }
  })
  return (settings) => {
    const { scheme } = settings
    if (scheme === 'two-theta')
      refuse('"arlequin" has no "two-theta" scheme.', 'Use "theta", and the method\'s "patchTheta".')
    const theta = scheme === 'auto' || scheme === 'explicit' ? 0 : (settings.theta ?? 1 / 4)
    if (theta > 0.5) refuse(`θ = ${theta} is outside the range of the scheme.`, 'Use 0 to 0.5.')
    const { system, mass, slow, background } = build()
    const thetaSlow = options.patchTheta
    const name = `θ = ${Number(theta.toPrecision(4))} in the background, ${Number(thetaSlow.toPrecision(4))} in the patches`
    const tied = { name, mass, theta, thetaSlow, slow, ties: ties.rows ? ties : undefined }
    const limiting = thetaSlow >= 1 / 4 ? background : system.free
    return { ...schemeMarcher(system, withStableStep(system, tied, limiting), settings), pitches: undefined }
  }
}

/** The beam's stiffness as a sum of products of a matrix along the axis and one over the section. */
import type { Solid } from '../../../continuum/solid'
import { VOIGT, isotropicStiffness, type Stiffness } from '../../../continuum/stiffness'
import { InputError } from '../../../errors'
import { axpy, denseMatrix, product, transpose, type DenseMatrix, type SparseMatrix } from '../../../linalg'
import type { Beam, Segment } from '../beam'
import type { Axis } from './axis'
import type { SectionBasis } from './section-basis'
import type { SectionPoint } from './section-points'

/** K[test, n, r; trial, p, s] gains axial[n, p]·section[r, s], for two components of the displacement. */
export interface Term {
  readonly test: number
  readonly trial: number
  readonly axial: SparseMatrix
  readonly section: DenseMatrix
}

/** One stiffness, weighted at the points of the section. */
interface Layer {
  readonly C: Stiffness
  readonly points: readonly SectionPoint[]
}

const COMPONENTS = [0, 1, 2]
const AXIS = 2
/** Where a region does not exist it keeps this share of the stiffness, so that every polynomial still has some. */
const GHOST = 1e-11
const BATCH = 2000
/** An isotropic stiffness is λ times the first and μ times the second. */
const LAME_LAMBDA = new Float64Array(36).map((_, at) => Number(at < 18 && at % 6 < 3))
const LAME_MU = isotropicStiffness(2, 0, false)

export function stiffnessTerms(
  beam: Beam,
  axis: Axis,
  basis: SectionBasis,
  points: readonly SectionPoint[],
  selective: boolean,
): Term[] {
  return beam.segments.flatMap((segment) => {
    const layers = layersOf(segment, points).map(({ C, points: own }) => ({ C, gram: gramOf(basis, own) }))
    const kinds = ['values', 'slopes'] as const
    // A derivative along the axis falls on the axial function; one across it, on the section's.
    const directions = { values: [0, 1], slopes: [AXIS] }
    return kinds.flatMap((left) =>
      kinds.flatMap((right) => {
        const exact = axis.matrix(segment, left, right, false)
        return COMPONENTS.flatMap((test) =>
          COMPONENTS.flatMap((trial): Term[] => {
            const section = denseMatrix(basis.size, basis.size)
            for (const { C, gram } of layers) {
              for (const a of directions[left]) {
                for (const b of directions[right]) {
                  const modulus = C[6 * VOIGT[test][a] + VOIGT[trial][b]]
                  if (Math.abs(modulus) > 1e-14 * C[0]) axpy(modulus, gram[a][b], section.re)
                }
              }
            }
            if (!section.re.some(Boolean)) return []
            const reduced = selective && test === AXIS && trial === AXIS && left === 'values' && right === 'values'
            return [{ test, trial, section, axial: reduced ? axis.matrix(segment, left, right, true) : exact }]
          }),
        )
      }),
    )
  })
}

function layersOf(segment: Segment, points: readonly SectionPoint[]): Layer[] {
  const weighted = (some: readonly SectionPoint[], factor: (point: SectionPoint) => number): SectionPoint[] =>
    some.map((point) => ({ ...point, weight: point.weight * factor(point) }))
  const layers = [...new Set(segment.solids.values())].flatMap((solid): Layer[] => {
    const own = points.filter(({ block }) => segment.solids.get(block) === solid)
    if (solid.uniform) return [{ C: solid.stiffnessAt(0, 0, 0), points: own }]
    return [
      { C: LAME_LAMBDA, points: weighted(own, (point) => gradedModulus(solid, segment, point, 1)) },
      { C: LAME_MU, points: weighted(own, (point) => gradedModulus(solid, segment, point, 21)) },
    ]
  })
  const absent = points.filter(({ block }) => !segment.solids.has(block))
  if (absent.length === 0) return layers
  const { x, y, block } = points.find((point) => segment.solids.has(point.block))!
  const shear = segment.solids.get(block)!.stiffnessAt(x, y, segment.from)[21]
  return [...layers, { C: LAME_MU, points: weighted(absent, () => GHOST * shear) }]
}

/** One entry of the stiffness of a material that varies over the section. */
function gradedModulus(solid: Solid, { from, to }: Segment, { x, y }: SectionPoint, entry: number): number {
  const values = [0.013, 0.21, 0.47, 0.74, 0.99].map((t) => solid.stiffnessAt(x, y, from + t * (to - from))[entry])
  if (values.every((value) => value === values[0])) return values[0]
  throw new InputError(
    { key: ['materials', solid.part.material!] },
    'The stiffness of the material varies along the beam, but it may vary only over the section.',
    'Use parts with "from" and "to", each with a material of its own.',
  )
}

/** ∫ D_a F_r · D_b F_s, where D_0 and D_1 are the derivatives along x and y and D_2 is 1. */
function gramOf(basis: SectionBasis, points: readonly SectionPoint[]): Float64Array[][] {
  const { size } = basis
  const gram = COMPONENTS.map(() => COMPONENTS.map((): Float64Array => new Float64Array(size * size)))
  for (let first = 0; first < points.length; first += BATCH) {
    const batch = points.slice(first, first + BATCH)
    const tables = ([1, 2, 0] as const).map((derivative) => basis.table(batch, derivative))
    tables.forEach((table, a) => {
      const weighted = transpose({
        ...table,
        re: table.re.map((value, at) => value * batch[Math.floor(at / size)].weight),
      })
      for (let b = a; b < 3; b++) axpy(1, product(weighted, tables[b]).re, gram[a][b])
    })
  }
  for (let a = 0; a < 3; a++) for (let b = 0; b < a; b++) gram[a][b] = transpose(denseMatrix(size, size, gram[b][a])).re
  return gram
}

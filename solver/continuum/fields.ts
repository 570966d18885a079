/** Displacements and stresses as fields, for probes and pictures. */
import { LatestState } from '../algorithms/latest-state'
import type { CellPoints } from '../fem/cell-points'
import { workArray, type Field } from '../fem/field'
import type { Space } from '../fem/space'
import type { Vector } from '../linalg'
import type { CellBlock } from '../mesh/mesh'
import { DISPLACEMENTS, PLY_STRESSES, PRINCIPAL_STRESSES, STRESSES } from './quantities'
import type { Solid } from './solid'
import { VOIGT, applyVoigt } from './stiffness'
import { peakOverCycle, principalStress, vonMises } from './stress-measures'

/** A method's motion at some points: three displacements and six strains for each. */
type Motion<State> = (state: State, points: CellPoints, part: 're' | 'im', out: Float64Array) => void

export interface SolidResponse<State> {
  /** Whether states are the amplitudes of a harmonic study. */
  readonly complex: boolean
  solidOf(block: CellBlock): Solid
  /** Adds to `out[3q + d]`. */
  readonly displacement: Motion<State>
  /** Adds the strain that causes stress to `out[6q + k]`. */
  readonly strain: Motion<State>
}

/** The motion of a Lagrange field whose unknowns are along x, y and z. */
export function nodalMotion<State>(
  space: Space,
  unknownsOf: (state: State) => Vector,
): Pick<SolidResponse<State>, 'displacement' | 'strain'> {
  const [valueWork, gradientWork] = [workArray(), workArray()]
  return {
    displacement(state, points, part, out) {
      const unknowns = unknownsOf(state)[part]
      const values = valueWork(points.count)
      for (let c = 0; unknowns && c < space.components; c++) {
        space.at(points).interpolate(unknowns, values, c)
        for (let q = 0; q < points.count; q++) out[3 * q + c] += values[q]
      }
    },
    strain(state, points, part, out) {
      const unknowns = unknownsOf(state)[part]
      if (!unknowns) return
      const { count, positions, inverses } = points
      const basis = space.at(points)
      const gradient = gradientWork(3 * count)
      for (let c = 0; c < space.components; c++) {
        basis.differentiate(unknowns, gradient, c)
        for (let q = 0; q < count; q++) for (let d = 0; d < 3; d++) out[6 * q + VOIGT[c][d]] += gradient[3 * q + d]
      }
      if (!space.domain.axisymmetric) return
      const radial = valueWork(count)
      basis.interpolate(unknowns, radial, 0)
      for (let q = 0; q < count; q++) {
        // On the axis u/r becomes ∂u/∂r.
        const onAxis = positions[3 * q] * Math.hypot(inverses[9 * q], inverses[9 * q + 3]) < 1e-7
        out[6 * q + 2] += onAxis ? out[6 * q] : radial[q] / positions[3 * q]
      }
    },
  }
}

/** Several fields read the same values in turn, so those of the last cell are kept. */
function lastCell<State>(
  width: number,
  fill: (state: State, points: CellPoints, re: Float64Array, im: Float64Array) => void,
): (state: State, points: CellPoints) => Required<Vector> {
  const [realWork, imaginaryWork] = [workArray(), workArray()]
  const latest = new LatestState()
  const last = { re: realWork(0), im: imaginaryWork(0), points: undefined as CellPoints | undefined, piece: -1 }
  return (state, points) => {
    if (!latest.changesTo(state) && last.points === points && last.piece === points.piece) return last
    const length = width * points.count
    last.re = realWork(length).fill(0, 0, length)
    last.im = imaginaryWork(length).fill(0, 0, length)
    last.points = points
    last.piece = points.piece
    fill(state, points, last.re, last.im)
    return last
  }
}

/** The fields of `solidQuantities`. A harmonic state has no principal stresses; its magnitudes are peaks over the cycle. */
export function solidFields<State>(response: SolidResponse<State>): Record<string, Field<State>> {
  const { complex } = response
  const displacement = lastCell<State>(3, (state, points, re, im) => {
    response.displacement(state, points, 're', re)
    if (complex) response.displacement(state, points, 'im', im)
  })
  const strain = new Float64Array(6)
  const applyInPlace = (matrix: Float64Array, tensors: Float64Array, at: number): void => {
    for (let k = 0; k < 6; k++) strain[k] = tensors[at + k]
    applyVoigt(matrix, strain, 0, tensors, at)
  }
  const stress = lastCell<State>(6, (state, points, re, im) => {
    const solid = response.solidOf(points.block)
    response.strain(state, points, 're', re)
    if (complex) response.strain(state, points, 'im', im)
    for (let q = 0; q < points.count; q++) {
      const C = solid.stiffnessIn(points, q)
      applyInPlace(C, re, 6 * q)
      if (complex) applyInPlace(C, im, 6 * q)
    }
    // A lossy modulus is C(1 − iη).
    for (let i = 0; complex && i < 6 * points.count; i++) {
      const real = re[i]
      re[i] += solid.lossFactor * im[i]
      im[i] -= solid.lossFactor * real
    }
  })
  const plyStress = lastCell<State>(6, (state, points, re, im) => {
    const { toMaterialAxes } = response.solidOf(points.block)
    const global = stress(state, points)
    for (let at = 0; at < 6 * points.count; at += 6) {
      applyVoigt(toMaterialAxes, global.re, at, re, at)
      if (complex) applyVoigt(toMaterialAxes, global.im, at, im, at)
    }
  })

  type Source = typeof stress
  const fields: Record<string, Field<State>> = {}
  const addComponents = (names: readonly string[], source: Source): void =>
    names.forEach((name, k) => {
      fields[name] = {
        complex,
        evaluate(state, points, re, im) {
          const values = source(state, points)
          for (let q = 0; q < points.count; q++) {
            re[q] = values.re[names.length * q + k]
            if (complex) im[q] = values.im[names.length * q + k]
          }
        },
      }
    })
  const measure = (source: Source, of: (values: Required<Vector>, q: number) => number): Field<State> => ({
    complex: false,
    evaluate(state, points, re) {
      const values = source(state, points)
      for (let q = 0; q < points.count; q++) re[q] = of(values, q)
    },
  })
  const product = (a: Float64Array, b: Float64Array, at: number): number =>
    a[at] * b[at] + a[at + 1] * b[at + 1] + a[at + 2] * b[at + 2]

  fields.mises = measure(stress, ({ re, im }, q) => vonMises(re, 6 * q, complex ? im : undefined))
  fields.u = measure(displacement, ({ re, im }, q) =>
    peakOverCycle(product(re, re, 3 * q), product(im, im, 3 * q), product(re, im, 3 * q)),
  )
  addComponents(DISPLACEMENTS, displacement)
  addComponents(STRESSES, stress)
  addComponents(PLY_STRESSES, plyStress)
  if (complex) return fields
  PRINCIPAL_STRESSES.forEach(
    (name, rank) => (fields[name] = measure(stress, ({ re }, q) => principalStress(re, 6 * q, rank))),
  )
  return fields
}

/** The fields that a model has quantities for. */
export function fieldsNamed<State>(
  fields: Readonly<Record<string, Field<State>>>,
  quantities: object,
): Record<string, Field<State>> {
  return Object.fromEntries(Object.entries(fields).filter(([name]) => name in quantities))
}

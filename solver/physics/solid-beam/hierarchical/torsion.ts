/**
 * One polynomial cannot warp each wall of a thin open section on its own, so it twists too little: a channel at order 4
 * by a factor of 20. This compares its torsion constant, J = min ∫ |∇φ + (−y, x)|², with that of Lagrange cells.
 */
import { once } from '../../../algorithms/once'
import { cellPatches } from '../../../fem/domain'
import { forEachPiece } from '../../../fem/cell-points'
import { assembleForm, isotropic } from '../../../fem/forms'
import { Space } from '../../../fem/space'
import { axpy, denseMatrix, dot, factorise, factoriseDense, multiplyDense, product, transpose } from '../../../linalg'
import type { Slices } from '../results/slice'
import type { Expansion } from './expansion'
import { areaOf } from './section-points'

const CELL_ORDER = 4
/** Beside the stiffness, this much mass fixes the constant in φ and nothing else. */
const ANCHOR = 1e-6
const TOO_STIFF = 1.25
/** The twist matters if, made right, it would move the section by this share of its deflection. */
const NOTICEABLE = 0.02
const STATIONS = 9

/** A function that warns if a solution twists, and the order is too low for that. */
export function torsionCheck(expansion: Expansion, warn: (message: string) => void): (state: Slices) => void {
  const { points, basis } = expansion
  const [cx, cy] = basis.centroid
  const polar = points.reduce((sum, { x, y, weight }) => sum + weight * ((x - cx) ** 2 + (y - cy) ** 2), 0)
  const excess = once(() => (polar - reliefByPolynomials(expansion)) / (polar - reliefByCells(expansion)))
  return (state) => {
    const share = twistShare(expansion, state, polar)
    if (!(share > 1e-6) || excess() < TOO_STIFF || share * excess() < NOTICEABLE) return
    warn(
      `At order ${basis.order} the section is about ${Number(excess().toPrecision(2))} times too stiff in free torsion, so the beam twists too little. Raise the order, or use an elastic solid.`,
    )
  }
}

/** The most that twist moves a section, over the most that one moves in all; both as root mean squares. */
function twistShare({ beam, points, basis }: Expansion, state: Slices, polar: number): number {
  const [cx, cy] = basis.centroid
  const u = new Float64Array(3)
  let [twisted, moved] = [0, 0]
  for (let i = 0; i < STATIONS; i++) {
    const z = (beam.length * (i + 0.5)) / STATIONS
    const slice = state.sliceAt(z, beam.segmentsAt(z)[0])
    let [moment, square] = [0, 0]
    for (const { x, y, weight } of points) {
      slice.displacement(x, y, u)
      moment += weight * ((x - cx) * u[1] - (y - cy) * u[0])
      square += weight * dot(u, u)
    }
    twisted = Math.max(twisted, moment ** 2 / polar)
    moved = Math.max(moved, square)
  }
  return Math.sqrt(twisted / moved)
}

/** What warping takes off the polar moment: bᵀK⁻¹b, with K = ∫ ∇φ·∇φ and b = ∫ ∇φ·(−y, x). */
function reliefByPolynomials({ points, basis }: Expansion): number {
  const [cx, cy] = basis.centroid
  const [K, b] = [denseMatrix(basis.size, basis.size), new Float64Array(basis.size)]
  const roots = points.map(({ weight }) => Math.sqrt(weight))
  for (const axis of [1, 2] as const) {
    const slopes = basis.table(points, axis)
    slopes.re.forEach((slope, at) => (slopes.re[at] = slope * roots[Math.floor(at / basis.size)]))
    const swirl = Float64Array.from(points, ({ x, y }, q) => roots[q] * (axis === 1 ? cy - y : x - cx))
    const rows = transpose(slopes)
    axpy(1, product(rows, slopes).re, K.re)
    axpy(1, multiplyDense(rows, { re: swirl }).re, b)
  }
  // The first function is the constant.
  K.re[0] = 1
  const factors = factoriseDense(K)
  const relief = dot(b, factors.solve({ re: b }).re)
  factors.dispose()
  return relief
}

function reliefByCells({ beam: { domain }, points, basis }: Expansion): number {
  const [cx, cy] = basis.centroid
  const [space, patches] = [new Space(domain, CELL_ORDER), cellPatches(domain)]
  const form = { diffusion: isotropic(1), mass: ANCHOR / areaOf(points) }
  const b = new Float64Array(space.size)
  forEachPiece(domain, patches, 2 * CELL_ORDER, (at) => {
    const cell = space.at(at)
    const slopes = cell.gradients()
    at.weights.forEach((weight, q) => {
      const [x, y] = [at.positions[3 * q] - cx, at.positions[3 * q + 1] - cy]
      cell.unknowns.forEach((unknown, i) => {
        const first = 3 * (q * cell.size + i)
        b[unknown] += weight * (x * slopes[first + 1] - y * slopes[first])
      })
    })
  })
  const factors = factorise(assembleForm(space, space.pattern('symmetric'), patches, () => form))
  const relief = dot(b, factors.solve({ re: b }).re)
  factors.dispose()
  return relief
}

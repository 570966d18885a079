/** The fine matrices of one coarse cell. Like all in this folder it works on plain data, so that any thread can do it. */
import { Assembler, patternOf, type SparseMatrix } from '../../../../linalg'
import type { Chore } from '../../../../linalg/wasm/share-out'

/** One number, or one for each point of each element. */
export type Sampled = number | Float64Array

/** Straight linear or bilinear elements of one shape and material. */
export interface ElementSet {
  /** The nodes of an element, and those of all, end to end. */
  readonly width: number
  readonly indices: Int32Array
  /** The rule, and the functions and their three reference slopes at its points. */
  readonly weights: Float64Array
  readonly values: Float64Array
  readonly slopes: Float64Array
  readonly conductivity: readonly [xx: Sampled, yy: Sampled, xy: Sampled]
}

/** The matrices of a curved element or of a convective side, which come ready made. */
export interface ReadyElement {
  readonly indices: Int32Array
  readonly stiffness?: Float64Array
  readonly mass?: Float64Array
}

/** Its nodes are numbered with the inner ones first. */
export interface CellMesh {
  readonly inner: number
  readonly x: Float64Array
  readonly y: Float64Array
  readonly axisymmetric: boolean
  readonly sets: readonly ElementSet[]
  readonly ready: readonly ReadyElement[]
}

export interface CellMatrices {
  /** How many of the first rows belong to inner nodes; the others belong to the rim. */
  readonly inner: number
  /** Both are symmetric, on one pattern. M = ∫ u v, with no material in it. */
  readonly K: SparseMatrix
  readonly M: SparseMatrix
  /** The largest principal conductivity in the cell over the smallest. */
  readonly contrast: number
}

export const assembleCell: Chore<CellMesh, CellMatrices> = {
  name: 'assemble a cell',
  run(mesh) {
    const ready = mesh.ready.map(({ indices }) => ({ indices, width: indices.length }))
    const pattern = patternOf(mesh.x.length, 'symmetric', [...mesh.sets, ...ready])
    const [K, M] = [new Assembler(pattern), new Assembler(pattern)]
    const range = Float64Array.of(Infinity, 0)
    for (const set of mesh.sets) addElements(mesh, set, K, M, range)
    for (const { indices, stiffness, mass } of mesh.ready) {
      if (stiffness) K.addBlock(indices, stiffness)
      if (mass) M.addBlock(indices, mass)
    }
    return { inner: mesh.inner, K: K.toMatrix(), M: M.toMatrix(), contrast: range[1] / range[0] }
  },
}

/** Also widens `range` to hold the principal conductivities met. */
function addElements(mesh: CellMesh, set: ElementSet, K: Assembler, M: Assembler, range: Float64Array): void {
  const { x, y, axisymmetric } = mesh
  const { width, indices, weights, values, slopes } = set
  const [xx, yy, xy] = set.conductivity
  const [stiffness, mass] = [new Float64Array(width * width), new Float64Array(width * width)]
  const [nodes, gx, gy] = [new Int32Array(width), new Float64Array(width), new Float64Array(width)]
  for (let first = 0, point = 0; first < indices.length; first += width) {
    for (let i = 0; i < width; i++) nodes[i] = indices[first + i]
    for (let k = 0; k < mass.length; k++) stiffness[k] = mass[k] = 0
    for (let q = 0; q < weights.length; q++, point++) {
      const at = q * width
      let xu = 0
      let xv = 0
      let yu = 0
      let yv = 0
      let radius = x[nodes[0]]
      for (let i = 1; i < width; i++) {
        const dx = x[nodes[i]] - x[nodes[0]]
        const dy = y[nodes[i]] - y[nodes[0]]
        xu += dx * slopes[3 * (at + i)]
        xv += dx * slopes[3 * (at + i) + 1]
        yu += dy * slopes[3 * (at + i)]
        yv += dy * slopes[3 * (at + i) + 1]
        radius += dx * values[at + i]
      }
      const determinant = xu * yv - xv * yu
      const weight = weights[q] * Math.abs(determinant) * (axisymmetric ? 2 * Math.PI * radius : 1)
      const a = typeof xx === 'number' ? xx : xx[point]
      const b = typeof xy === 'number' ? xy : xy[point]
      const c = typeof yy === 'number' ? yy : yy[point]
      const largest = (a + c) / 2 + Math.sqrt(((a - c) * (a - c)) / 4 + b * b)
      range[0] = Math.min(range[0], (a * c - b * b) / largest)
      range[1] = Math.max(range[1], largest)
      // The gradients are left multiplied by the determinant.
      const scale = weight / (determinant * determinant)
      for (let i = 0; i < width; i++) {
        gx[i] = slopes[3 * (at + i)] * yv - slopes[3 * (at + i) + 1] * yu
        gy[i] = slopes[3 * (at + i) + 1] * xu - slopes[3 * (at + i)] * xv
        const fx = scale * (a * gx[i] + b * gy[i])
        const fy = scale * (b * gx[i] + c * gy[i])
        const share = weight * values[at + i]
        for (let j = 0; j <= i; j++) {
          stiffness[j * width + i] = stiffness[i * width + j] += fx * gx[j] + fy * gy[j]
          mass[j * width + i] = mass[i * width + j] += share * values[at + j]
        }
      }
    }
    K.addBlock(nodes, stiffness)
    M.addBlock(nodes, mass)
  }
}

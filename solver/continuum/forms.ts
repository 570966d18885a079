/** The forms of a displacement field: a `Space` with as many components as its mesh has dimensions. */
import type { CellBasis } from '../fem/cell-basis'
import { forEachPiece, type CellPoints } from '../fem/cell-points'
import { isConstant, jumpsOf, type Coefficient } from '../fem/coefficient'
import type { Patch } from '../fem/domain'
import { addForm, type MatrixTarget } from '../fem/forms'
import { forEachLoadedPiece } from '../fem/jumps'
import { isTensorCell } from '../fem/quadrature'
import { Space } from '../fem/space'
import { denseMatrix, symmetricEigen } from '../linalg'
import type { Solid } from './solid'
import { VOIGT, applyVoigt } from './stiffness'

/** The hoop strain of a unit radial displacement at point q; 0 unless the body is axisymmetric. */
function hoopFactor({ domain, positions }: CellPoints, q: number): number {
  return domain.axisymmetric ? 1 / positions[3 * q] : 0
}

/** Adds factor·∫ ε(v)·C·ε(u) over the cells of a patch. */
export function addStiffness(space: Space, target: MatrixTarget, patch: Patch, solid: Solid, factor = 1): void {
  const { domain, order, components } = space
  const exact = isTensorCell(patch.shape) || domain.axisymmetric ? 2 * order : 2 * order - 2
  const stress = new Float64Array(6)
  let matrix: Float64Array | undefined
  forEachPiece(domain, [patch], exact + (solid.uniform ? 0 : 2), (points) => {
    const basis = space.at(points)
    const width = components * basis.size
    matrix = (matrix ?? new Float64Array(width * width)).fill(0)
    for (let q = 0; q < points.count; q++) {
      addPointStiffness(basis, q, solid.stiffnessIn(points, q), factor * points.weights[q], matrix, stress)
    }
    for (let i = 0; i < width; i++) for (let j = 0; j < i; j++) matrix[j * width + i] = matrix[i * width + j]
    target.addBlock(basis.unknowns, matrix)
  })
}

/** The lower triangle: each row is the work of one function's stress on the strains of the functions up to it. */
function addPointStiffness(
  basis: CellBasis,
  q: number,
  C: Float64Array,
  weight: number,
  lower: Float64Array,
  stress: Float64Array,
): void {
  const { size, values, unknowns } = basis
  const components = unknowns.length / size
  const g = basis.gradients()
  const hoop = hoopFactor(basis.points, q)
  for (let i = 0, a = 3 * q * size; i < size; i++, a += 3) {
    for (let c = 0; c < components; c++) {
      const strains = VOIGT[c]
      const stretch = c === 0 ? hoop * values[q * size + i] : 0
      for (let k = 0; k < 6; k++) {
        const row = 6 * k
        const straight = C[row + strains[0]] * g[a] + C[row + strains[1]] * g[a + 1] + C[row + strains[2]] * g[a + 2]
        stress[k] = weight * (straight + C[row + 2] * stretch)
      }
      addWork(basis, q, stress, i + 1, lower, (components * i + c) * unknowns.length)
    }
  }
}

/** Adds σ·ε(v) for each component of the first `count` functions to `out[at…]`. */
function addWork(
  basis: CellBasis,
  q: number,
  stress: Float64Array,
  count: number,
  out: Float64Array,
  at: number,
): void {
  const { size, values, unknowns } = basis
  const inSpace = unknowns.length === 3 * size
  const g = basis.gradients()
  const xx = stress[0]
  const yy = stress[1]
  const zz = stress[2]
  const xy = stress[3]
  const yz = stress[4]
  const xz = stress[5]
  const hoop = zz * hoopFactor(basis.points, q)
  for (let j = 0, b = 3 * q * size, to = at; j < count; j++, b += 3) {
    out[to++] += xx * g[b] + xy * g[b + 1] + xz * g[b + 2] + hoop * values[q * size + j]
    out[to++] += xy * g[b] + yy * g[b + 1] + yz * g[b + 2]
    if (inSpace) out[to++] += xz * g[b] + yz * g[b + 1] + zz * g[b + 2]
  }
}

/** Adds ∫ ε(v)·C·α·warming over the cells of a patch. */
export function addThermalLoad(
  space: Space,
  load: Float64Array,
  patch: Patch,
  solid: Solid,
  warming: Coefficient,
): void {
  const [strain, stress] = [new Float64Array(6), new Float64Array(6)]
  forEachLoadedPiece(space.domain, [patch], 2 * space.order + 1, jumpsOf(warming), (points) => {
    const basis = space.at(points)
    const forces = new Float64Array(basis.unknowns.length)
    for (let q = 0; q < points.count; q++) {
      solid.addThermalStrain(points, q, points.weights[q] * points.value(warming, q), strain.fill(0), 0)
      applyVoigt(solid.stiffnessIn(points, q), strain, 0, stress, 0)
      addWork(basis, q, stress, basis.size, forces, 0)
    }
    basis.unknowns.forEach((unknown, i) => (load[unknown] += forces[i]))
  })
}

/** Adds ∫ density·u·v over cells: the scalar mass, once for each component. */
export function addVectorMass(
  space: Space,
  target: MatrixTarget,
  patches: readonly Patch[],
  densityOf: (patch: Patch) => Coefficient,
): void {
  const { domain, order, components, offset } = space
  const scalar = new Space(domain, order)
  const eachComponent: MatrixTarget = {
    addBlock(nodes, scalarMatrix) {
      const size = nodes.length
      const width = components * size
      const unknowns = new Int32Array(width).map(
        (_, i) => offset + components * nodes[Math.floor(i / components)] + (i % components),
      )
      const matrix = new Float64Array(width * width)
      for (let i = 0; i < size; i++) {
        for (let j = 0; j < size; j++) {
          for (let c = 0; c < components; c++)
            matrix[(components * i + c) * width + components * j + c] = scalarMatrix[i * size + j]
        }
      }
      target.addBlock(unknowns, matrix)
    },
  }
  for (const patch of patches) addForm(scalar, eachComponent, patch, { mass: densityOf(patch) })
}

/**
 * Lysmer and Kuhlemeyer's dashpots, ∫ v·Z·u over sides. Z = √(ρ n·C·n) lets every plane wave leave that meets the side
 * squarely; in an isotropic solid it is ρc_p along the normal and ρc_s across it.
 */
export function addDashpots(space: Space, target: MatrixTarget, patch: Patch, solid: Solid): void {
  const { components, order } = space
  const degree = 2 * order + (solid.uniform && isConstant(solid.density) ? 0 : 2)
  forEachPiece(space.domain, [patch], degree, (points) => {
    const { size, values, onPiece, unknowns } = space.at(points)
    const width = components * onPiece.length
    const matrix = new Float64Array(width * width)
    for (let q = 0; q < points.count; q++) {
      const Z = impedance(solid, points, q, components)
      const shape = (i: number): number => values[q * size + onPiece[Math.floor(i / components)]]
      for (let i = 0; i < width; i++) {
        for (let j = 0; j < width; j++) {
          const entry = Z[(i % components) * components + (j % components)]
          matrix[i * width + j] += points.weights[q] * shape(i) * shape(j) * entry
        }
      }
    }
    const onSide = [...onPiece].flatMap((i) => [...unknowns.subarray(components * i, components * (i + 1))])
    target.addBlock(onSide, matrix)
  })
}

function impedance(solid: Solid, points: CellPoints, q: number, size: number): Float64Array {
  const C = solid.stiffnessIn(points, q)
  const n = points.normals.subarray(3 * q)
  const acoustic = new Float64Array(size * size).map((_, at) => {
    const [row, column] = [VOIGT[Math.floor(at / size)], VOIGT[at % size]]
    let sum = 0
    for (let a = 0; a < size; a++) for (let b = 0; b < size; b++) sum += n[a] * C[6 * row[a] + column[b]] * n[b]
    return sum
  })
  const { values, vectors } = symmetricEigen(denseMatrix(size, size, acoustic))
  const density = points.inCell(solid.density, q)
  return acoustic.map((_, at) =>
    vectors.reduce((sum, v, k) => sum + Math.sqrt(density * values[k]) * v[Math.floor(at / size)] * v[at % size], 0),
  )
}

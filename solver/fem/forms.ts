/** The standard forms of a scalar field. */
import { Assembler, type Pattern, type SparseMatrix } from '../linalg'
import { AffineForm } from './affine-form'
import type { CellBasis } from './cell-basis'
import { CellPoints, gaussPoints } from './cell-points'
import { isConstant, jumpsOf, type Coefficient, type Jumps } from './coefficient'
import type { Patch } from './domain'
import { forEachLoadedPiece } from './jumps'
import { gaussRule, isTensorCell } from './quadrature'
import type { Space } from './space'

/** A symmetric tensor: xx, yy, zz, xy, yz, xz. */
export type Tensor = readonly [Coefficient, Coefficient, Coefficient, Coefficient, Coefficient, Coefficient]

/** a(u, v) = ∫ ∇v·diffusion·∇u + mass·u·v */
export interface ScalarForm {
  readonly diffusion?: Tensor
  readonly mass?: Coefficient
}

/** An Assembler or a TripletBuilder. */
export interface MatrixTarget {
  addBlock(indices: ArrayLike<number>, re: ArrayLike<number>, im?: ArrayLike<number>): void
}

export function isotropic(value: Coefficient): Tensor {
  return [value, value, value, 0, 0, 0]
}

/** Fills `out` with the six entries of a material's tensor at point q. */
export function tensorAt(tensor: Tensor, points: CellPoints, q: number, out: Float64Array): void {
  for (let k = 0; k < 6; k++) out[k] = k > 0 && tensor[k] === tensor[k - 1] ? out[k - 1] : points.inCell(tensor[k], q)
}

/** The matrix of a form over cells. */
export function assembleForm(
  space: Space,
  pattern: Pattern,
  patches: readonly Patch[],
  formOf: (patch: Patch) => ScalarForm,
): SparseMatrix {
  const assembler = new Assembler(pattern)
  for (const patch of patches) addForm(space, assembler, patch, formOf(patch))
  return assembler.toMatrix()
}

/** Adds a form over the cells of a patch. Affine cells with constant coefficients need no quadrature. */
export function addForm(space: Space, target: MatrixTarget, patch: Patch, form: ScalarForm): void {
  const { domain, order } = space
  const constant = [form.mass, ...(form.diffusion ?? [])].every(isConstant)
  const uniform = constant && isUniform(space, patch)
  const centre = new CellPoints(domain, patch, gaussRule(patch.shape, 0))
  const { size, element } = space.at(centre.moveTo(0))
  const affine = uniform ? new AffineForm(element, form) : undefined
  const pointsOf = gaussPoints(domain, patch, 2 * order + (constant ? 0 : 2))
  const matrix = new Float64Array(size * size)
  const work = new Float64Array(6)
  for (let piece = 0; piece < patch.count; piece++) {
    if (affine && centre.moveTo(piece).affine) {
      affine.fill(centre, matrix)
      target.addBlock(space.at(centre).unknowns, matrix)
      continue
    }
    const basis = space.at(pointsOf(piece))
    matrix.fill(0)
    if (form.diffusion) addDiffusion(basis, form.diffusion, matrix, work)
    if (form.mass !== undefined) addMass(basis, form.mass, matrix)
    for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) matrix[j * size + i] = matrix[i * size + j]
    target.addBlock(basis.unknowns, matrix)
  }
}

function addDiffusion(basis: CellBasis, tensor: Tensor, lower: Float64Array, D: Float64Array): void {
  const { size, points } = basis
  const g = basis.gradients()
  for (let q = 0; q < points.count; q++) {
    tensorAt(tensor, points, q, D)
    const weight = points.weights[q]
    const first = 3 * q * size
    for (let i = 0, a = first; i < size; i++, a += 3) {
      const x = weight * (D[0] * g[a] + D[3] * g[a + 1] + D[5] * g[a + 2])
      const y = weight * (D[3] * g[a] + D[1] * g[a + 1] + D[4] * g[a + 2])
      const z = weight * (D[5] * g[a] + D[4] * g[a + 1] + D[2] * g[a + 2])
      for (let b = first, at = i * size; b <= a; b += 3) lower[at++] += x * g[b] + y * g[b + 1] + z * g[b + 2]
    }
  }
}

function addMass({ size, points, values }: CellBasis, mass: Coefficient, lower: Float64Array): void {
  for (let q = 0; q < points.count; q++) {
    const weight = points.weights[q] * points.value(mass, q)
    for (let i = 0; i < size; i++) {
      const factor = weight * values[q * size + i]
      for (let j = 0; j <= i; j++) lower[i * size + j] += factor * values[q * size + j]
    }
  }
}

/** A value at point q, which may depend on the normal or on the cell's material. */
export type Density = ((points: CellPoints, q: number) => number) & { readonly jumps?: Jumps }

/** Adds ∫ density·u·v over sides. Only the unknowns on the sides get entries. */
export function addSideMass(
  space: Space,
  target: MatrixTarget,
  patches: readonly Patch[],
  density: number | Density,
): void {
  forEachLoadedPiece(space.domain, patches, 2 * space.order + 2, jumpsOf(density), (points) => {
    const { size, values, onPiece, unknowns } = space.at(points)
    const count = onPiece.length
    const matrix = new Float64Array(count * count)
    for (let q = 0; q < points.count; q++) {
      const weight = points.weights[q] * (typeof density === 'number' ? density : density(points, q))
      for (let i = 0; i < count; i++) {
        const factor = weight * values[q * size + onPiece[i]]
        for (let j = 0; j < count; j++) matrix[i * count + j] += factor * values[q * size + onPiece[j]]
      }
    }
    target.addBlock(
      onPiece.map((i) => unknowns[i]),
      matrix,
    )
  })
}

/** Adds ∫ density·v over cells, sides or points to one component of a load. */
export function addLoad(
  space: Space,
  load: Float64Array,
  patches: readonly Patch[],
  density: number | Density,
  component = 0,
): void {
  const { components, order } = space
  const others = patches.filter((patch) => {
    if (typeof density !== 'number' || !isUniform(space, patch) || isTensorCell(patch.shape) || patch.block.curved)
      return true
    addUniformLoad(space, load, patch, density, component)
    return false
  })
  const degree = 2 * order + (others.some(({ corners }) => corners) ? 2 : 1)
  forEachLoadedPiece(space.domain, others, degree, jumpsOf(density), (points) => {
    const { size, values, onPiece, unknowns } = space.at(points)
    for (let q = 0; q < points.count; q++) {
      const weight = points.weights[q] * (typeof density === 'number' ? density : density(points, q))
      for (let k = 0; k < onPiece.length; k++) {
        load[unknowns[components * onPiece[k] + component]] += weight * values[q * size + onPiece[k]]
      }
    }
  })
}

/** On straight triangles and tetrahedra every node takes a fixed share of the whole. */
function addUniformLoad(space: Space, load: Float64Array, patch: Patch, density: number, component: number): void {
  const { domain, order, components } = space
  const rule = gaussRule(patch.shape, order)
  const centre = new CellPoints(domain, patch, gaussRule(patch.shape, 0))
  const { size, values } = space.at(new CellPoints(domain, patch, rule).moveTo(0))
  const shares = new Float64Array(size)
  values.forEach(
    (value, at) =>
      (shares[at % size] += (density * value * rule.weights[Math.floor(at / size)]) / centre.rule.weights[0]),
  )
  for (let piece = 0; piece < patch.count; piece++) {
    const { unknowns } = space.at(centre.moveTo(piece))
    for (let i = 0; i < size; i++) load[unknowns[components * i + component]] += centre.weights[0] * shares[i]
  }
}

/** Whether integrals over the patch have a constant weight. */
function isUniform({ domain }: Space, { block }: Patch): boolean {
  return !domain.axisymmetric && isConstant(domain.section?.get(block))
}

/** A condition's coefficient, times `weight` if there is one, as a density for `addLoad`. */
export function densityOf(coefficient: Coefficient, weight?: Density): number | Density {
  if (typeof coefficient === 'number' && !weight) return coefficient
  const density: Density = weight
    ? (points, q) => weight(points, q) * points.value(coefficient, q)
    : (points, q) => points.value(coefficient, q)
  const jumps = jumpsOf(coefficient)
  return jumps ? Object.assign(density, { jumps }) : density
}

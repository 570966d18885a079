/** Between the global axes of an element and the unknowns of the frame. */
import { TripletBuilder, type SparseMatrix, type Symmetry } from '../../../linalg'
import type { ElementMatrix } from '../elements/element'
import type { Joint } from './joints'
import type { Placed } from './structure'

export function placedJoint(joint: Joint): Placed {
  return { joints: [joint], unknowns: joint.unknowns }
}

/** An element's values, in global axes. */
export function gather(
  { joints, unknowns }: Placed,
  vector: ArrayLike<number>,
  values: Float64Array = new Float64Array(unknowns.length),
): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] = vector[unknowns[i]]
  turn(joints, values, 1)
  return values
}

/** Adds forces that are in global axes. */
export function scatter({ joints, unknowns }: Placed, forces: ArrayLike<number>, vector: Float64Array): void {
  const turned = isSkew(joints) ? turn(joints, Float64Array.from(forces), -1) : forces
  for (let i = 0; i < unknowns.length; i++) vector[unknowns[i]] += turned[i]
}

/** Adds a matrix that is in global axes. */
export function addMatrix(
  sum: Pick<TripletBuilder, 'add' | 'addBlock'>,
  { joints, unknowns }: Placed,
  matrix: ElementMatrix,
): void {
  if (matrix instanceof Float64Array && !isSkew(joints)) return sum.addBlock(unknowns, matrix)
  const shares = (i: number): [unknown: number, weight: number][] => {
    const joint = joints[Math.floor(i / 3)]
    if (!joint?.sin || i % 3 === 2) return [[unknowns[i], i % 3 < 2 && joint ? joint.cos : 1]]
    const other = i % 3 === 0 ? i + 1 : i - 1
    return [
      [unknowns[i], joint.cos],
      [unknowns[other], other > i ? -joint.sin : joint.sin],
    ]
  }
  visitEntries(matrix, unknowns.length, (i, j, value) => {
    for (const [row, a] of shares(i)) for (const [column, b] of shares(j)) sum.add(row, column, a * b * value)
  })
}

/** Sums the matrices that `matrixOf` gives. */
export function assemble<Item extends Placed>(
  size: number,
  symmetry: Symmetry,
  items: Iterable<Item>,
  matrixOf: (item: Item) => ElementMatrix | undefined,
): SparseMatrix {
  const sum = new TripletBuilder(size, symmetry)
  for (const item of items) {
    const matrix = matrixOf(item)
    if (matrix) addMatrix(sum, item, matrix)
  }
  return sum.toMatrix()
}

export function visitEntries(
  matrix: ElementMatrix,
  size: number,
  visit: (i: number, j: number, value: number) => void,
): void {
  for (let i = 0; i < size; i++) {
    if (matrix instanceof Float64Array) for (let j = 0; j < size; j++) visit(i, j, matrix[i * size + j])
    else for (let k = matrix.start[i]; k < matrix.start[i + 1]; k++) visit(i, matrix.index[k], matrix.re[k])
  }
}

export function applyMatrix(matrix: ElementMatrix, values: Float64Array): Float64Array {
  const product = new Float64Array(values.length)
  visitEntries(matrix, values.length, (i, j, value) => (product[i] += value * values[j]))
  return product
}

function isSkew(joints: readonly Joint[]): boolean {
  return joints.some(({ cos, sin }) => cos !== 1 || sin !== 0)
}

function turn(joints: readonly Joint[], values: Float64Array, sense: 1 | -1): Float64Array {
  for (let k = 0; k < joints.length; k++) {
    const { cos, sin } = joints[k]
    const [a, b] = [values[3 * k], values[3 * k + 1]]
    values[3 * k] = cos * a - sense * sin * b
    values[3 * k + 1] = sense * sin * a + cos * b
  }
  return values
}

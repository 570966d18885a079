import { factorise, type SparseMatrix } from '../../../linalg'
import { clearHeld, rowOf, zeroCoefficients, type BeamSystem, type Coefficients } from './system'

/** Solves K·U = loads with the held unknowns at zero. Unknowns are numbered node by node, so that K is banded. */
export function solveDirectly(system: BeamSystem, loads: Coefficients, warn?: (message: string) => void): Coefficients {
  const nodes = loads[0].rows
  const sizes = loads.map(({ columns }) => columns)
  const numbers = zeroCoefficients(nodes, sizes)
  numbers.forEach(({ re }) => re.fill(1))
  clearHeld(numbers, system.held)
  const firsts = [0]
  let count = 0
  for (let n = 0; n < nodes; n++) {
    for (const { re, columns } of numbers)
      for (let at = n * columns; at < (n + 1) * columns; at++) re[at] = re[at] ? count++ : -1
    firsts.push(count)
  }
  const solution = zeroCoefficients(nodes, sizes)
  if (count === 0) return solution
  const right = new Float64Array(count)
  numbers.forEach(({ re }, i) => re.forEach((unknown, at) => unknown < 0 || (right[unknown] = loads[i].re[at])))
  const coordinates = new Float64Array(3 * count)
  for (let n = 0; n < nodes; n++) for (let i = firsts[n]; i < firsts[n + 1]; i++) coordinates[3 * i] = n
  const factors = factorise(assemble(system, numbers, firsts), { definite: true, coordinates, warn })
  try {
    const { re: found } = factors.solve({ re: right })
    numbers.forEach(({ re }, i) => re.forEach((unknown, at) => unknown < 0 || (solution[i].re[at] = found[unknown])))
    return solution
  } finally {
    factors.dispose()
  }
}

/** The lower triangle. Each row is full from the first node that its own is joined to; `firsts` are the nodes' unknowns. */
function assemble({ terms }: BeamSystem, numbers: Coefficients, firsts: readonly number[]): SparseMatrix {
  const size = firsts.at(-1)!
  const start = new Int32Array(size + 1)
  for (let n = 0; n < numbers[0].rows; n++) {
    const reach = terms.reduce(
      (least, { axial }) =>
        axial.start[n] < axial.start[n + 1] ? Math.min(least, axial.index[axial.start[n]]) : least,
      n,
    )
    for (let row = firsts[n]; row < firsts[n + 1]; row++) start[row + 1] = start[row] + row + 1 - firsts[reach]
  }
  const index = new Int32Array(start[size])
  const re = new Float64Array(start[size])
  for (let row = 0; row < size; row++)
    for (let at = start[row]; at < start[row + 1]; at++) index[at] = row + 1 + at - start[row + 1]
  for (let n = 0; n < numbers[0].rows; n++) {
    for (const { test, trial, axial, section } of terms) {
      for (let k = axial.start[n]; k < axial.start[n + 1] && axial.index[k] <= n; k++) {
        addBlock(start, re, rowOf(numbers[test], n), rowOf(numbers[trial], axial.index[k]), axial.re[k], section.re)
      }
    }
  }
  return { rows: size, columns: size, symmetry: 'symmetric', start, index, re }
}

/** Adds factor·block below the diagonal. Held columns, numbered −1, come first, and the others follow each other. */
function addBlock(
  start: Int32Array,
  re: Float64Array,
  rows: Float64Array,
  columns: Float64Array,
  factor: number,
  block: Float64Array,
): void {
  const width = columns.length
  const held = columns.findIndex((column) => column >= 0)
  if (held < 0) return
  const first = (columns[held] | 0) - held
  for (let r = 0; r < rows.length; r++) {
    const row = rows[r] | 0
    const origin = start[row + 1] - 1 - row + first
    const end = Math.min(width, row - first + 1)
    for (let s = held, from = r * width; s < end; s++) re[origin + s] += factor * block[from + s]
  }
}

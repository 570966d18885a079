import { factorise, type SparseMatrix } from '../../../linalg'
import { clearHeld, zeroCoefficients, type BeamSystem, type Coefficients } from './system'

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
  for (const { test, trial, axial, section } of terms) {
    const { rows, columns, re: entries } = section
    const [rowNumbers, columnNumbers] = [numbers[test].re, numbers[trial].re]
    for (let n = 0; n < axial.rows; n++) {
      for (let k = axial.start[n]; k < axial.start[n + 1] && axial.index[k] <= n; k++) {
        const first = columns * axial.index[k]
        const factor = axial.re[k]
        for (let r = 0; r < rows; r++) {
          const row = rowNumbers[rows * n + r] | 0
          const origin = start[row + 1] - 1 - row
          for (let s = 0; s < columns; s++) {
            const column = columnNumbers[first + s] | 0
            if (column >= 0 && column <= row) re[origin + column] += factor * entries[r * columns + s]
          }
        }
      }
    }
  }
  return { rows: size, columns: size, symmetry: 'symmetric', start, index, re }
}

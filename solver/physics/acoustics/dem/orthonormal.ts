import { complexMatrix, type ComplexMatrix } from './waves'

/** A function of which less than this is left beside the others is lost in round-off. */
const DEPENDENT = 1e-11

/**
 * Waves in a small cell are nearly dependent, and a matrix of their products squares that fault. So they are combined
 * into functions that are orthonormal over some samples, by Gram and Schmidt's method with pivoting. Each of `samples`
 * has a row for each wave; each row of the result is a combination. Those that would be round-off are left out.
 */
export function orthonormalCombinations(samples: readonly ComplexMatrix[]): ComplexMatrix {
  const count = samples[0].rows
  const length = 2 * samples.reduce((sum, { columns }) => sum + columns, 0)
  // Each row holds its samples and then its combination, as pairs of real and imaginary parts.
  const rest = Array.from({ length: count }, (_, j) => {
    const row = new Float64Array(length + 2 * count)
    let at = 0
    for (const { columns, re, im } of samples) {
      for (let k = j * columns; k < (j + 1) * columns; k++) {
        row[at++] = re[k]
        row[at++] = im[k]
      }
    }
    row[length + 2 * j] = 1
    return normalised(row, length)
  })
  const chosen: Float64Array[] = []
  while (rest.length) {
    const squares = rest.map((row) => squareOf(row, length))
    const best = squares.indexOf(Math.max(...squares))
    if (!(squares[best] > DEPENDENT ** 2)) break
    const pivot = normalised(rest.splice(best, 1)[0], length)
    chosen.push(pivot)
    for (const row of rest) removePart(row, pivot, length)
  }
  const combinations = complexMatrix(chosen.length, count)
  chosen.forEach((row, i) => {
    for (let j = 0; j < count; j++) {
      combinations.re[i * count + j] = row[length + 2 * j]
      combinations.im[i * count + j] = row[length + 2 * j + 1]
    }
  })
  return combinations
}

function squareOf(row: Float64Array, length: number): number {
  let sum = 0
  for (let k = 0; k < length; k++) sum += row[k] * row[k]
  return sum
}

function normalised(row: Float64Array, length: number): Float64Array {
  const factor = 1 / Math.sqrt(squareOf(row, length))
  for (let k = 0; k < row.length; k++) row[k] *= factor
  return row
}

function removePart(row: Float64Array, unit: Float64Array, length: number): void {
  let re = 0
  let im = 0
  for (let k = 0; k < length; k += 2) {
    re += unit[k] * row[k] + unit[k + 1] * row[k + 1]
    im += unit[k] * row[k + 1] - unit[k + 1] * row[k]
  }
  for (let k = 0; k < row.length; k += 2) {
    row[k] -= re * unit[k] - im * unit[k + 1]
    row[k + 1] -= re * unit[k + 1] + im * unit[k]
  }
}

import { expect, it } from 'vitest'
import { TripletBuilder, factorise, multiply } from '../../../solver/linalg'
import { fillScattered } from '../../../solver/linalg/vectors'

/** A chain with one diagonal entry that has all but cancelled, and stored zeros in that row as an element leaves them. */
function chain(size, weak, tiny, seed) {
  const values = fillScattered(new Float64Array(2 * size), seed)
  const A = new TripletBuilder(size, 'symmetric')
  for (let i = 0; i < size; i++) {
    A.add(i, i, i === weak ? tiny : 4 * Math.sign(values[i]) + values[i])
    if (i > 0) A.add(i, i - 1, 1 + 0.3 * values[size + i])
    if (Math.abs(i - weak) > 1) A.add(Math.max(i, weak), Math.min(i, weak), 1e-17 * values[i])
  }
  return A.toMatrix()
}

it.each([1e-8, 1e-16, 1e-24, 1e-32, 1e-60])('keeps every digit beside a diagonal entry of %d', (tiny) => {
  let worst = 0
  for (let seed = 1; seed <= 120; seed++) {
    const size = 2 + (seed % 7)
    const A = chain(size, (seed >> 3) % size, tiny, seed)
    const exact = fillScattered(new Float64Array(size), 1000 + seed)
    const { re } = factorise(A).solve({ re: multiply(A, exact) })
    worst = Math.max(worst, ...re.map((value, i) => Math.abs(value - exact[i])))
  }
  expect(worst).toBeLessThan(1e-10)
})

// A Hermitian matrix R + iS is solved as the real symmetric [R −S; S R], whose eigenvalues are its own, each twice. The
// two parts of each unknown stand side by side.
import type { SparseMatrix, Vector } from '../sparse'
import { TripletBuilder } from '../triplet-builder'
import { copyStrided } from './factors'

export function realForm({ rows, start, index, re, im }: SparseMatrix): SparseMatrix {
  const builder = new TripletBuilder(2 * rows, 'symmetric')
  for (let i = 0; i < rows; i++) {
    for (let k = start[i]; k < start[i + 1]; k++) {
      const j = index[k]
      const skew = j === i ? 0 : im![k]
      builder.add(2 * i, 2 * j, re[k])
      builder.add(2 * i + 1, 2 * j + 1, re[k])
      builder.add(2 * i + 1, 2 * j, skew)
      builder.add(2 * i, 2 * j + 1, -skew)
    }
  }
  return builder.toMatrix()
}

export function doubledCoordinates(coordinates: Float64Array): Float64Array {
  return new Float64Array(2 * coordinates.length).map((_, k) => coordinates[3 * Math.floor(k / 6) + (k % 3)])
}

export function interleaved({ re, im }: Vector): Vector {
  const both = new Float64Array(2 * re.length)
  copyStrided(re.length, re, 0, 1, both, 0, 2)
  if (im) copyStrided(re.length, im, 0, 1, both, 1, 2)
  return { re: both }
}

export function separated({ re: both }: Vector): Required<Vector> {
  return { re: both.filter((_, k) => k % 2 === 0), im: both.filter((_, k) => k % 2 === 1) }
}

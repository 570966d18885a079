import type { LoadSum } from '../../continuum/loads'
import { axpy } from '../../linalg'
import type { LoadFactors } from '../../physics/discretisation'

/** Adds count·load(time) to a vector. The time is counted in half steps, since passing a fraction would allocate. */
export type History = (halfSteps: number, count: number, out: Float64Array) => void

/** The loads are multiplied by `scale`. */
export function historyOf(sum: LoadSum, loads: LoadFactors, step: number, scale = 1): History {
  const separated = sum.separated(loads)
  if (!separated)
    return (halfSteps, count, out) => axpy(count * scale, sum.vector({ loads, time: (halfSteps * step) / 2 }), out)
  const terms = separated.flatMap(({ shape, factor }) => {
    const rows: number[] = []
    for (let i = 0; i < shape.length; i++) if (shape[i]) rows.push(i)
    return rows.length ? [{ rows: Int32Array.from(rows), shape, factor }] : []
  })
  return (halfSteps, count, out) => {
    for (let term = 0; term < terms.length; term++) {
      const { rows, shape, factor } = terms[term]
      const size = count * scale * factor((halfSteps * step) / 2)
      for (let k = 0; size && k < rows.length; k++) out[rows[k]] += size * shape[rows[k]]
    }
  }
}

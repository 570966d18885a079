/** The problem inside one coarse cell, with the values on its rim given. */
import { factorise, type Analysis, type Factorisation, type SparseMatrix } from '../../../../linalg'

/** Most cells have the pattern of the one before. No coordinates go into it, so it is the same whichever cell came first. */
let lastAnalysis: Analysis | undefined

/** A_ii of a symmetric matrix whose inner nodes come first. It shares the arrays. */
export function innerBlock({ start, index, re }: SparseMatrix, inner: number): SparseMatrix {
  const values = { index: index.subarray(0, start[inner]), re: re.subarray(0, start[inner]) }
  return { rows: inner, columns: inner, symmetry: 'symmetric', start: start.subarray(0, inner + 1), ...values }
}

/** Vectors that lie end to end in one array. */
export function vectorsOf(
  count: number,
  length: number,
  all: Float64Array = new Float64Array(count * length),
): Float64Array[] {
  return Array.from({ length: count }, (_, j) => all.subarray(j * length, (j + 1) * length))
}

export class Interior {
  readonly analysis?: Analysis
  private readonly factors?: Factorisation

  constructor(
    private readonly A: SparseMatrix,
    private readonly inner: number,
  ) {
    if (inner === 0) return
    this.factors = factorise(innerBlock(A, inner), { definite: true, analysis: lastAnalysis })
    this.analysis = lastAnalysis = this.factors.analysis
  }

  /** Replaces each by A_ii⁻¹ times it. */
  solve(loads: readonly Float64Array[]): readonly Float64Array[] {
    this.factors?.solveInPlace(loads)
    return loads
  }

  /** Fills `insides` with −A_ii⁻¹A_ib times each of `rims`: the inner values that go with them. */
  extend(rims: readonly Float64Array[], insides: readonly Float64Array[]): void {
    const { inner } = this
    const { start, index, re } = this.A
    rims.forEach((rim, j) => {
      const load = insides[j].fill(0)
      for (let b = 0; b < rim.length; b++) {
        if (rim[b] === 0) continue
        for (let k = start[inner + b]; index[k] < inner; k++) load[index[k]] -= re[k] * rim[b]
      }
    })
    this.solve(insides)
  }

  /** The rim's rows of A times a field: A_bi·inside + A_bb·rim. */
  onRim(inside: Float64Array, rim?: Float64Array): Float64Array {
    const { inner } = this
    const { rows, start, index, re } = this.A
    const forces = new Float64Array(rows - inner)
    for (let b = 0; b < forces.length; b++) {
      let k = start[inner + b]
      for (; index[k] < inner; k++) forces[b] += re[k] * inside[index[k]]
      for (; rim && k < start[inner + b + 1]; k++) {
        const other = index[k] - inner
        forces[b] += re[k] * rim[other]
        if (other !== b) forces[other] += re[k] * rim[b]
      }
    }
    return forces
  }

  dispose(): void {
    this.factors?.dispose()
  }
}

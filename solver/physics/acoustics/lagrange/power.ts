import { once } from '../../../algorithms/once'
import type { LinearState, Operators } from '../../../algorithms/operators'
import { multiply, type SparseMatrix, type Vector } from '../../../linalg'
import type { Check } from '../../../results/result'

/**
 * Compares the power that the loads and held values supply with what the sides, losses and damping take. A row's
 * unknown times its load is a power times −2iω; the rows from `firstSolid` on have the opposite sign. What a fluid and
 * a solid exchange cancels in the sum.
 */
export class PowerBalance {
  /** To be solved with; they keep what they hand out. */
  readonly operators: Operators
  private load?: Vector
  private terms?: SparseMatrix

  constructor(
    given: Operators,
    private readonly firstSolid: number,
  ) {
    const { size, held, coordinates, definite } = given
    this.operators = {
      ...{ size, held, coordinates, definite },
      stiffness: once(() => given.stiffness()),
      mass: once(() => given.mass!('consistent')),
      damping: once(() => given.damping?.()),
      harmonicTerms: (omega) => (this.terms = given.harmonicTerms?.(omega)),
      load: (loading) => (this.load = given.load(loading)),
      prescribed: (loading) => given.prescribed(loading),
      mechanism: (motion) => given.mechanism(motion),
    }
  }

  /** Of the state that was solved last, relative to the apparent power. */
  check(state: LinearState): Check {
    const { operators, firstSolid } = this
    const { values: x, omega = 0, damping } = state
    const work = ({ re, im }: Vector, i: number): [real: number, imaginary: number] => {
      const [a, b, c, d] = [x.re[i], x.im?.[i] ?? 0, re[i], im?.[i] ?? 0]
      return i < firstSolid ? [a * c + b * d, a * d - b * c] : [-a * c - b * d, b * c - a * d]
    }
    const form = (matrix: SparseMatrix | undefined, part: 0 | 1, factor = 0): number => {
      if (!matrix || !factor) return 0
      const force = multiply(matrix, x)
      return factor * x.re.reduce((sum, _, i) => sum + work(force, i)[part], 0)
    }
    let supplied = 0
    let apparent = 0
    const supply = (force: Vector, i: number): void => {
      const [real, imaginary] = work(force, i)
      supplied -= imaginary
      apparent += Math.sqrt(real * real + imaginary * imaginary)
    }
    for (let i = 0; i < operators.size; i++) supply(this.load!, i)
    for (const i of operators.held) supply(state.residual(), i)
    const lost =
      form(operators.damping!(), 0, omega) +
      form(operators.stiffness(), 0, omega * (damping?.stiffness ?? 0)) +
      form(operators.mass!('consistent'), 0, omega * (damping?.mass ?? 0)) +
      form(this.terms, 1, -1)
    const value = apparent && (supplied - lost) / apparent
    return { label: 'Power supplied less power lost, relative', value, limit: omega ? 1e-4 : undefined }
  }
}

import { SolveError } from '../errors'

/** The equations have no unique answer. A physics turns this into a message about the model. */
export class SingularMatrixError extends SolveError {
  override readonly name = 'SingularMatrixError'

  /** @param nullVector What the matrix does not resist (the real part, if it is complex), with largest magnitude 1. */
  constructor(readonly nullVector: Float64Array) {
    super(
      {},
      'The equations are singular, so they have no unique answer.',
      'Check that the model is held and connected everywhere.',
    )
  }
}

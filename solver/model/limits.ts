/** Bounds on input, well above real use, so that an absurd value is refused at once and not after minutes. */
export const LIMITS = {
  projectBytes: 64 * 2 ** 20,
  importBytes: 1024 * 2 ** 20,
  nesting: 64,
  expressionLength: 10_000,
  /** Operations in one expression once its parameters are put in. */
  expressionOperations: 100_000,
  cells: 20_000_000,
  steps: 10_000_000,
  frequencies: 100_000,
  modes: 2_000,
  snapshots: 2_000,
  sweepPoints: 100_000,
} as const

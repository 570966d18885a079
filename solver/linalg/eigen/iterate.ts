import type { Krylov } from './krylov'

/** What a look at the Ritz values of a decomposition found. */
export interface Survey {
  readonly converged: boolean
  /** An orthonormal basis of the `size` best Ritz vectors, in terms of V. */
  best(size: number): Float64Array[]
}

export function roundUpToQuads(count: number): number {
  return 4 * Math.ceil(count / 4)
}

/** Extends and restarts the decomposition until `look` finds it converged, or the restarts are used up. */
export function iterate<Found extends Survey>(
  krylov: Krylov,
  wanted: number,
  restarts: number,
  look: () => Found,
): Found {
  const limit = roundUpToQuads(2 * wanted + 32)
  const kept = roundUpToQuads(1.2 * wanted + 12)
  for (let nextLook = Math.min(limit, Math.max(krylov.dimension, 1.5 * wanted) + 12); ;) {
    if (!krylov.complete) krylov.step()
    if (krylov.dimension < nextLook && !krylov.complete) continue
    const found = look()
    if (found.converged || krylov.complete) return { ...found, converged: true }
    if (krylov.dimension >= limit) {
      if (restarts-- === 0) return found
      krylov.restart(found.best(kept))
    }
    nextLook = Math.min(limit, 1.1 * krylov.dimension)
  }
}

/** One model, changed only in its method and mesh size, must give one answer. */
import { expect } from 'vitest'
import { solve } from '../../support/solve'
import { gapBetween, rectangle, waveModel } from './models'

export const LAGRANGE = [{ type: 'lagrange', order: 3 }, 0.2]
export const GRID = [{ type: 'fictitious-domain' }, 0.03]
export const PATCHES = [{ type: 'arlequin' }, 0.11]

export const plate = rectangle([0, 0], [3, 2])
export const BUMP = 'exp(-((x - 0.6)^2 + (y - 1.1)^2)/0.1)'

/** Each rival is a method, its mesh size and the share of the peak within which it must stay. */
export async function expectAgreement(model, [method, size], ...rivals) {
  const solved = (own, ownSize) => {
    const step = (ownSize * (own.type === 'fictitious-domain' ? 0.6 : 0.1)) / (model.material?.E ? 2.8 : 1)
    return solve(waveModel({ ...model, method: own, size: ownSize, study: { duration: model.duration, step } }))
  }
  const reference = await solved(method, size)
  for (const [own, ownSize, tolerance] of rivals) {
    const result = await solved(own, ownSize)
    for (const name of Object.keys(model.outputs))
      expect.soft(gapBetween(result, reference, name), `${name} by ${own.type}`).toBeLessThan(tolerance)
  }
}

import type { SolidResponse } from '../../../continuum/fields'
import { VOIGT } from '../../../continuum/stiffness'
import type { CellPoints } from '../../../fem/cell-points'
import type { Vector } from '../../../linalg'
import type { Pressure } from '../fields'
import type { Acoustics } from '../resolve'
import type { Honeycomb } from './honeycomb'
import type { WaveState } from './solve'

/** The sums of each cell's own waves, at any points in it. */
export function waveFields(
  { elastic }: Acoustics,
  honeycomb: Honeycomb,
): { pressure: Pressure<WaveState>; response?: SolidResponse<WaveState> } {
  let last: { state: WaveState; points: CellPoints; piece: number; records: Required<Vector> } | undefined
  const recordsAt = (state: WaveState, points: CellPoints): Required<Vector> => {
    if (last?.state !== state || last.points !== points || last.piece !== points.piece) {
      const records = state.evaluate(honeycomb.cellAt(points.block, points.cell), points)
      last = { state, points, piece: points.piece, records }
    }
    return last.records
  }
  const copying =
    (first: number, width: number): Pressure<WaveState>['gradient'] =>
    (state, points, re, im) => {
      const records = recordsAt(state, points)
      for (let q = 0; q < points.count; q++) {
        for (let k = 0; k < width; k++) {
          re[width * q + k] = records.re[7 * q + first + k]
          im[width * q + k] = records.im[7 * q + first + k]
        }
      }
    }
  return {
    pressure: { value: { complex: true, evaluate: copying(0, 1) }, gradient: copying(1, 3) },
    response: elastic && {
      complex: true,
      solidOf: (block) => elastic.solids.get(block)!,
      displacement(state, points, part, out) {
        const records = recordsAt(state, points)[part]
        for (let q = 0; q < points.count; q++) for (let a = 0; a < 3; a++) out[3 * q + a] += records[21 * q + a]
      },
      strain(state, points, part, out) {
        const records = recordsAt(state, points)[part]
        for (let q = 0; q < points.count; q++)
          for (let a = 0; a < 3; a++)
            for (let b = 0; b < 3; b++) out[6 * q + VOIGT[a][b]] += records[21 * q + 3 + 3 * a + b]
      },
    },
  }
}

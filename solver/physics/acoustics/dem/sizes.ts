/** Waves serve cells of a middling size only: too few fit a large one, and in a small one they all look alike. */
import { SolveError } from '../../../errors'
import type { Problem } from '../../physics'
import type { Basis } from './basis'
import type { Cell } from './honeycomb'

const SMALL_REMEDY = 'Use larger cells, an element with fewer waves, or "lagrange".'

function cellsPerWave({ medium, size }: Cell, omega: number): string {
  return `${Number(((2 * Math.PI) / (omega * medium.slowness * size)).toPrecision(2))} cells to a wavelength`
}

/** Returns a cell that has lost waves to round-off, if there is one. */
export function warnOfCellSizes({ warn }: Problem, bases: ReadonlyMap<Cell, Basis>, omega: number): Cell | undefined {
  let lost: Cell | undefined
  for (const [cell, basis] of bases) {
    const { medium, element, size } = cell
    if (omega * medium.slowness * size > element.edge.longest) {
      const fewest = Number(((2 * Math.PI) / element.edge.longest).toPrecision(2))
      warn(
        `Cells of "${medium.name}" are too large for their element, which needs ${fewest} to a wavelength. Refine the mesh, or leave its size out.`,
      )
    }
    if (basis.size >= element.directions.length * medium.components) continue
    lost = cell
    warn(
      `Cells of "${medium.name}" are so small beside the wavelength that their waves are ill-conditioned, and some are left out. Refining may make the result worse. ${SMALL_REMEDY}`,
    )
  }
  return lost
}

export function lostWavesError(cell: Cell, omega: number): SolveError {
  const frequency = Number((omega / (2 * Math.PI)).toPrecision(6))
  return new SolveError(
    { key: ['mesh'], at: [cell.centre[0], cell.centre[1], cell.centre[2]] },
    `At ${frequency} Hz "${cell.medium.name}" has ${cellsPerWave(cell, omega)}, so its waves are ill-conditioned and the equations singular.`,
    SMALL_REMEDY,
  )
}

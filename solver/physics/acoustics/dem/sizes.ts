/** Waves serve cells of a middling size only: too few fit a large one, and in a small one they all look alike. */
import { SolveError } from '../../../errors'
import { length, minus } from '../../../fem/vector3'
import { highestOmega } from '../../../mesh/adviser'
import type { Problem } from '../../physics'
import type { Basis } from './basis'
import { centreOf } from './frames'
import { OPPOSITE, cornersOf, type Cell, type CellFace, type Honeycomb } from './honeycomb'

/** The longest edge of a cell, in radians of a bending wave. */
const BENDING_EDGE = 2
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

/** The bending waves of a thin solid are shorter than any in its cells, and the jumps hardly show that they are missed. */
export function warnOfThinSolids({ warn, analysis }: Problem, { cells }: Honeycomb): void {
  const omega = highestOmega(analysis.frequencies)
  let worst: { cell: Cell; k: number } | undefined
  for (const cell of cells.filter(({ medium }) => medium.components === 3)) {
    const [pressure, shear] = cell.medium.slownesses
    const plateSpeed = (2 / shear) * Math.sqrt(1 - (pressure / shear) ** 2)
    const surfaces = OPPOSITE.filter((facet) => cell.neighbours[facet]?.cell.medium.components !== 3)
    const thickness = Math.min(...surfaces.map((facet) => thicknessFrom({ cell, facet })))
    const k = Math.sqrt((Math.sqrt(12) * omega) / (plateSpeed * thickness))
    if (k > omega * shear && k * cell.size > BENDING_EDGE && k > (worst?.k ?? 0)) worst = { cell, k }
  }
  if (!worst) return
  warn(
    `"${worst.cell.medium.name}" is thin, and its bending waves are too short for its cells. ` +
      `Give it a mesh size of ${Number(((0.8 * BENDING_EDGE) / worst.k).toPrecision(2))}, or use "lagrange".`,
  )
}

/** Through the solid, from a face on its surface. */
function thicknessFrom({ cell, facet }: CellFace): number {
  const [near, far] = [facet, OPPOSITE[facet]].map((side) => centreOf(cornersOf({ cell, facet: side })))
  const next = cell.neighbours[OPPOSITE[facet]]
  return length(minus(far, near)) + (next?.cell.medium.components === 3 ? thicknessFrom(next) : 0)
}

/** Where a cell must be cut into elements, so that each has a smooth section, fluid and source. */
import { InputError } from '../../../errors'
import { coefficientOf } from '../../../fem/coefficient'
import { NUDGE, findJumps, merged, resolvingBreaks } from '../../../maths/breaks'
import { findKinks } from '../../../maths/kinks'
import { cellCount } from '../../../mesh/topology'
import { placeOf } from '../../../model/place'
import type { Varying } from '../../../model/values'
import { varyingValues } from '../../../sections/dimensions'
import type { DuctCell } from './cell'

/** No element is shorter than this share of its cell. */
const SLIVER = 1e-6
/** An area that falls to this share of the largest in its cell has vanished. */
const VANISHED = 1e-9
/** The steps in which a whole duct is searched for jumps. */
const SCAN = 256

type Profile = (xi: number) => number

interface CellCuts {
  /** The ends of the elements, from 0 to 1. */
  readonly cuts: readonly number[]
  /** Gauss rules integrate the coefficients well between these. */
  readonly breaks: readonly number[]
}

/** `marks` are the places of point sources. With `adapt`, the elements also shorten where the profile changes fast. */
export function cutCell(cell: DuctCell, marks: readonly number[], adapt: boolean): CellCuts {
  const { model } = cell.acoustics.problem
  const { density, soundSpeed } = model.materials[cell.part.material!]
  const ofDuct = varyingValues([model.sections[cell.part.section!], density])
  const ofSources = cell.sources.flatMap(({ source, patch }) =>
    varyingValues(source.value).map((value) => ({ value, patch, coefficient: coefficientOf(value) })),
  )
  const resistance: Profile[] = ofDuct.length ? [(xi) => 1 / cell.conductance(xi)] : []
  const others: Profile[] = [
    ...varyingValues(soundSpeed).map((): Profile => (xi) => cell.at(xi).inCell(cell.fluid.speed, 0) ** -2),
    ...ofSources.map(
      ({ patch, coefficient }): Profile =>
        (xi) =>
          cell.at(xi, patch).value(coefficient, 0),
    ),
  ]
  const scan = Math.max(4, Math.ceil(SCAN / cellCount(cell.block)))
  const profiles = [...resistance, ...others]
  const resolve = (known: readonly number[], of: readonly Profile[]): readonly number[] =>
    of.reduce((found, profile) => resolvingBreaks(profile, found, scan), known)
  const rows = [...ofDuct, ...varyingValues(soundSpeed), ...ofSources.map(({ value }) => value)].flatMap((value) =>
    tableRows(cell, value),
  )
  if (ofDuct.length) requireArea(cell, [0, ...rows, 1])
  const steps = merged(rows, ...profiles.map((profile) => findJumps(profile, scan)))
  const rough = resolve(steps, profiles)
  if (ofDuct.length) requireArea(cell, [0, ...rough, 1])
  const unexplained = rough.filter((xi) => steps.every((step) => Math.abs(step - xi) > 1e-3))
  const kinks = profiles.flatMap((profile) => findKinks(profile, unexplained))
  const corners = merged(steps, kinks)
  const breaks = kinks.length ? resolve(corners, profiles) : rough
  const cuts = [0]
  for (const xi of merged(adapt ? breaks : corners, marks)) {
    if (Math.min(xi - cuts.at(-1)!, 1 - xi) > SLIVER) cuts.push(xi)
  }
  return { cuts: [...cuts, 1], breaks }
}

/** The rows of a table that lie in the cell. On a curved cell those in x or y are left to the search. */
function tableRows(cell: DuctCell, { breaks }: Varying): number[] {
  if (!breaks || (breaks.of !== 's' && (cell.block.curved?.slot[cell.index] ?? -1) >= 0)) return []
  const { mesh } = cell.acoustics.domain
  const [start, end] = [0, 1].map((corner) =>
    breaks.of === 's'
      ? (cell.patch.s?.[corner] ?? NaN)
      : mesh.coordinates[3 * cell.block.vertices[2 * cell.index + corner] + 'xyz'.indexOf(breaks.of)],
  )
  return breaks.at.map((row) => (row - start) / (end - start)).filter((xi) => xi > 1e-9 && xi < 1 - 1e-9)
}

function requireArea(cell: DuctCell, places: readonly number[]): void {
  const inside = [0.5, ...places.map((xi) => (xi > 0.5 ? xi - NUDGE : xi + NUDGE))]
  const areas = inside.map((xi) => cell.area(xi))
  const least = areas.reduce((a, b) => Math.min(a, b))
  if (least > VANISHED * areas.reduce((a, b) => Math.max(a, b))) return
  const at = Array.from(cell.at(inside[areas.indexOf(least)]).positions, (x) => Number(x.toPrecision(6)))
  throw new InputError(
    { ...placeOf(cell.part, 'section'), at },
    `The section of the duct reaches zero at (${at[0]}, ${at[1]}), where no plane wave can pass.`,
    'End the duct short of that place, or keep a small bore there.',
  )
}

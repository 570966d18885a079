// The sweeps of the grid's leapfrog. Addresses are in bytes; ../layout.ts says what lies at them.
import { FLUID_CELL, FLUID_FLUX, RUN, SOLID_CELL, SOLID_FLUX } from '../layout'
import { fluidCells, fluidEnergy, fluidVertices } from './fluid'
import { SLOT, both, set, times } from './pairs'
import { solidCells, solidEnergy, solidVertices } from './solid'

export { setScheme } from './scheme'

let solid = false
let cellBytes: usize = 0
let fluxBytes: usize = 0
let rowPairs: usize = 0
let allPairs: usize = 0
let cells: usize = 0
let runs: usize = 0
let records: usize = 0
let parts: usize = 0

/** `rows` counts those of the vertices, which the runs cover one after another. */
export function setGrid(
  isSolid: bool,
  pairs: usize,
  rows: usize,
  cellsAt: usize,
  runsAt: usize,
  recordsAt: usize,
  partsAt: usize,
): void {
  solid = isSolid
  cellBytes = SLOT * (solid ? SOLID_CELL : FLUID_CELL)
  fluxBytes = SLOT * (solid ? SOLID_FLUX : FLUID_FLUX)
  rowPairs = pairs
  allPairs = pairs * rows
  cells = cellsAt
  runs = runsAt
  records = recordsAt
  parts = partsAt
}

function pairsOf(run: usize): i32 {
  return load<i32>(run)
}

function recordOf(run: usize): usize {
  return records + load<u32>(run, 4)
}

function partsOf(run: usize): usize {
  return load<i32>(run, 8) === -1 ? 0 : parts + load<u32>(run, 8)
}

/** Each takes the first run and pair of a row, and returns the first run of the next. */
function advanceCells(run: usize, pair: usize, flux: usize): usize {
  for (const end = pair + rowPairs; pair < end; pair += pairsOf(run), run += 4 * RUN) {
    const cell = cells + pair * cellBytes
    const top = flux + pair * fluxBytes
    const bottom = top - rowPairs * fluxBytes
    if (solid) solidCells(pairsOf(run), recordOf(run), partsOf(run), cell, top, bottom)
    else fluidCells(pairsOf(run), recordOf(run), partsOf(run), cell, top, bottom)
  }
  return run
}

function advanceVertices(run: usize, pair: usize, before: usize, after: usize): usize {
  for (const end = pair + rowPairs; pair < end; pair += pairsOf(run), run += 4 * RUN) {
    const south = cells + pair * cellBytes
    const north = south + rowPairs * cellBytes
    const at = pair * fluxBytes
    if (solid) solidVertices(pairsOf(run), recordOf(run), partsOf(run), south, north, before + at, after + at)
    else fluidVertices(pairsOf(run), recordOf(run), partsOf(run), south, north, before + at, after + at)
  }
  return run
}

/**
 * Advances w by the flux `before`, if `withCells`, and then that flux into `after`. Each row of vertices follows the row
 * of cells above it at once, so that every value passes through the cache only once.
 */
export function sweep(withCells: bool, before: usize, after: usize): void {
  let run = runs
  let runAbove = runs
  for (let pair: usize = 0; pair < rowPairs; runAbove += 4 * RUN) pair += pairsOf(runAbove)
  for (let pair: usize = 0; pair < allPairs; pair += rowPairs) {
    if (withCells && pair + rowPairs < allPairs) runAbove = advanceCells(runAbove, pair + rowPairs, before)
    run = advanceVertices(run, pair, before, after)
  }
}

/** Writes ½ w·Mw w + ½ before·Mσ after, site by site. */
export function weigh(before: usize, after: usize, energies: usize): void {
  for (let pair: usize = 0, run = runs; pair < allPairs; run += 4 * RUN) {
    const record = recordOf(run)
    for (const end = pair + pairsOf(run); pair < end; pair++) {
      const cell = cells + pair * cellBytes
      const at = pair * fluxBytes
      const twice = solid
        ? solidEnergy(record, cell, before + at, after + at)
        : fluidEnergy(record, cell, before + at, after + at)
      set(energies + SLOT * pair, 0, times(both(0.5), twice))
    }
  }
}

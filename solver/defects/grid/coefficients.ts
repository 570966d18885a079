/** The coefficients of the sweeps: each row as runs of pairs of sites that share one record, as in layout.ts. */
import type { Grid } from './grid'
import type { Layers } from './layers'
import {
  CELL_RATES,
  FLUID_BLOCK,
  FLUID_PARTS,
  HEAVINESS,
  INVERSES,
  LIGHTNESS,
  RUN,
  SOLID_BLOCK,
  SOLID_PARTS,
  SPARED,
  VERTEX_RATES,
} from './layout'
import type { Materials } from './materials'

export interface Coefficients {
  readonly runs: Int32Array
  readonly records: Float64Array
  /** How many numbers the absorbing layers keep. */
  readonly partCount: number
}

function recordOf(materials: Materials, rates: readonly Float64Array[], spared: Uint8Array, site: number): number[] {
  const { solid, width, lightness, blockOf } = materials
  const record: number[] = []
  record[LIGHTNESS] = lightness[site]
  record[HEAVINESS] = lightness[site] && 1 / lightness[site]
  record[SPARED] = spared[site]
  for (const axis of [0, 1]) {
    record[CELL_RATES + axis] = rates[axis]?.[site] ?? 0
    record[VERTEX_RATES + axis] = rates[2 + axis]?.[site] ?? 0
  }
  const blockIn = (blocks: readonly number[], bubbles: readonly number[]): number[] => {
    const block = blocks.slice(blockOf[site], blockOf[site] + width * width)
    return solid ? [...block, ...bubbles] : block.filter((_, at) => at % (width + 1) === 0)
  }
  const springs = materials.ofCell[site]?.springs ?? [0, 0]
  const gives = springs.map((spring) => spring && 1 / spring)
  return [...record, ...blockIn(materials.inverses, springs), ...blockIn(materials.masses, gives)]
}

/** ζ does not act in the cells `undamped`. */
export function coefficientsOf(
  grid: Grid,
  materials: Materials,
  undamped: Iterable<number>,
  layers?: Layers,
): Coefficients {
  const spared = new Uint8Array(grid.length)
  for (const cell of undamped) spared[cell] = 1
  const { blockOf, solid } = materials
  const rates = layers ? [...layers.atCells, ...layers.atVertices] : []
  // A vertex's block tells the materials of its four cells, and so that of its own site.
  const traits = [blockOf, spared, ...rates]
  const differs = (site: number): boolean => {
    for (const trait of traits) if (trait[site] !== trait[site - 2] || trait[site + 1] !== trait[site - 1]) return true
    return false
  }
  const recordLength = 2 * (INVERSES + 2 * (solid ? SOLID_BLOCK : FLUID_BLOCK))
  const known = new Map<string, number>()
  const firsts: number[] = []
  const runs: number[] = []
  let partCount = 0
  let damped = false
  for (let site = 0; site < grid.length - grid.stride; site += 2) {
    if (site % grid.stride === 0 || differs(site)) {
      const key = traits.map((trait) => `${trait[site]} ${trait[site + 1]}`).join(' ')
      if (!known.has(key)) known.set(key, firsts.push(site) - 1)
      damped = rates.some((rate) => rate[site] + rate[site + 1] > 0)
      runs.push(0, 8 * recordLength * known.get(key)!, damped ? 8 * partCount : -1)
    }
    runs[runs.length - RUN]++
    if (damped) partCount += 2 * (solid ? SOLID_PARTS : FLUID_PARTS)
  }
  const records = new Float64Array(recordLength * firsts.length)
  firsts.forEach((site, k) => {
    for (const lane of [0, 1])
      recordOf(materials, rates, spared, site + lane).forEach(
        (value, slot) => (records[recordLength * k + 2 * slot + lane] = value),
      )
  })
  return { runs: Int32Array.from(runs), records, partCount }
}

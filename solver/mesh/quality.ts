import { InputError, type Place } from '../errors'
import { gaussLegendre } from '../maths/gauss'
import type { Point } from '../model/values'
import type { MeshSummary } from '../results/result'
import { CellMap } from './cell-map'
import type { CellBlock, CellShape, Mesh } from './mesh'
import { topBlocks } from './select'
import { CELLS, cellCount, lattice, referenceCentre } from './topology'

type MeshPoints = Pick<Mesh, 'coordinates' | 'dimension'>

/** Length, area or volume of the blocks' cells; of all top cells unless told. */
export function measure(mesh: Mesh, blocks: readonly CellBlock[] = topBlocks(mesh)): number {
  let total = 0
  for (const block of blocks) {
    const map = new CellMap(mesh, block)
    const straight = cubature(block.shape, CELLS[block.shape].simplex ? 0 : 2)
    const curved = block.curved ? cubature(block.shape, 2 * block.curved.order + 1) : straight
    for (let cell = 0, n = cellCount(block); cell < n; cell++) {
      for (const [u, v, w, weight] of map.setCell(cell).curved ? curved : straight)
        total += weight * map.evaluate(u, v, w).determinant
    }
  }
  return total
}

/** Gauss points and weights, collapsed onto a simplex; `count` 0 is one point, for a constant on a simplex. */
function cubature(shape: CellShape, count: number): number[][] {
  const { dimension, simplex } = CELLS[shape]
  if (!count) return [[0, 0, 0, [1, 1, 1 / 2, 1 / 6][dimension]]]
  const { points, weights } = gaussLegendre(count)
  return lattice((['point', 'line', 'quad', 'hex'] as const)[dimension], count - 1).map((node) => {
    const sample = [0, 0, 0, 1]
    let room = 1
    for (let axis = 0; axis < dimension; axis++) {
      sample[axis] = room * points[node[axis]]
      sample[3] *= room * weights[node[axis]]
      if (simplex) room -= sample[axis]
    }
    return sample
  })
}

/** A function from a cell of the block to its quality. */
export function qualityGauge(mesh: MeshPoints, block: CellBlock): (cell: number) => number {
  const { corners, dimension, simplex } = CELLS[block.shape]
  const map = new CellMap(mesh, block)
  const steps = 2 * (block.curved?.order ?? 1)
  const samples = lattice(block.shape, steps).map(([i, j, k]): Point => [i / steps, j / steps, k / steps])
  const shapeHere = (): number => {
    const { jacobian: J, determinant } = map
    if (!(determinant > 0)) return 0
    if (dimension < 2) return 1
    let squares = 0
    for (let i = 0; i < 9; i += 3) {
      squares += J[i] * J[i] + J[i + 1] * J[i + 1] + J[i + 2] * J[i + 2]
      if (simplex)
        squares += (J[i] - J[i + 1]) ** 2 + (dimension === 3 ? (J[i] - J[i + 2]) ** 2 + (J[i + 1] - J[i + 2]) ** 2 : 0)
    }
    if (dimension === 2) return ((simplex ? 2 * Math.sqrt(3) : 2) * determinant) / squares
    return ((simplex ? 6 * Math.cbrt(2) : 3) * Math.cbrt(determinant * determinant)) / squares
  }
  return (cell) => {
    if (map.setCell(cell).affine) return shapeHere()
    let worst = 1
    for (const at of map.curved ? samples : corners) {
      map.evaluate(at[0], at[1], at[2])
      worst = Math.min(worst, shapeHere())
    }
    return worst
  }
}

/**
 * The mean ratio of each cell: its measure over its squared edge lengths, scaled to be 1 for a regular cell, at the
 * cell's worst point. It is 0 for a flat or folded cell.
 */
export function cellQuality(mesh: MeshPoints, block: CellBlock): Float64Array {
  const gauge = qualityGauge(mesh, block)
  const quality = new Float64Array(cellCount(block))
  for (let cell = 0; cell < quality.length; cell++) quality[cell] = gauge(cell)
  return quality
}

export interface QualityReport {
  /** The number of top cells in each tenth of the range from 0 to 1. */
  readonly histogram: readonly number[]
  /** The worst first. `block` counts in `mesh.blocks`. */
  readonly worst: readonly { block: number; cell: number; quality: number; at: Point }[]
}

const reports = new WeakMap<Mesh, QualityReport>()
const WORST_KEPT = 10

export function qualityReport(mesh: Mesh): QualityReport {
  const known = reports.get(mesh)
  if (known) return known
  const histogram = new Array<number>(10).fill(0)
  const worst: { block: number; cell: number; quality: number }[] = []
  mesh.blocks.forEach((cells, block) => {
    if (CELLS[cells.shape].dimension !== mesh.dimension) return
    cellQuality(mesh, cells).forEach((quality, cell) => {
      histogram[Math.min(9, Math.floor(10 * quality))]++
      if (worst.length === WORST_KEPT && quality >= worst[WORST_KEPT - 1].quality) return
      worst.push({ block, cell, quality })
      worst.sort((a, b) => a.quality - b.quality).splice(WORST_KEPT)
    })
  })
  const report = {
    histogram,
    worst: worst.map((entry) => ({ ...entry, at: cellCentre(mesh, mesh.blocks[entry.block], entry.cell) })),
  }
  reports.set(mesh, report)
  return report
}

function cellCentre(mesh: Mesh, block: CellBlock, cell: number): Point {
  const { x } = new CellMap(mesh, block).setCell(cell).evaluate(...referenceCentre(block.shape))
  return [x[0], x[1], x[2]]
}

export function summariseMesh(mesh: Mesh): MeshSummary {
  const cells: Record<string, number> = {}
  for (const block of topBlocks(mesh)) cells[block.shape] = (cells[block.shape] ?? 0) + cellCount(block)
  const worst = mesh.dimension > 1 ? qualityReport(mesh).worst[0] : undefined
  const summary = { mesher: mesh.mesher, vertices: mesh.coordinates.length / 3, cells }
  return worst ? { ...summary, worstQuality: worst.quality } : summary
}

/** Throws if a top cell is flat, inside out or folded over itself. */
export function refuseFoldedCells(mesh: Mesh, place: Place = { key: ['mesh'] }): void {
  const [worst] = qualityReport(mesh).worst
  if (!worst || worst.quality > (mesh.dimension === 3 ? 1e-9 : 1e-13)) return
  const at = worst.at.slice(0, Math.max(2, mesh.dimension))
  throw new InputError(
    { ...place, at },
    `The ${mesh.blocks[worst.block].shape} cell at (${at.map((x) => Number(x.toPrecision(6))).join(', ')}) is flat or folded over.`,
    'Mesh again with smaller cells there, or correct the nodes of that cell.',
  )
}

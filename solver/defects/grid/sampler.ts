import { drawCanvas, layOutCanvas } from '../../fem/canvas'
import { CellPoints } from '../../fem/cell-points'
import { asDrawn, cellPatch, type Domain } from '../../fem/domain'
import type { Field } from '../../fem/field'
import { ruleAt } from '../../fem/quadrature'
import type { CellBlock } from '../../mesh/mesh'
import { cellCount } from '../../mesh/topology'
import type { Sampler } from '../../physics/discretisation'
import type { Stretch } from './barriers'
import type { Grid } from './grid'
import { centreOf, gridCell } from './grid-mesh'
import type { GridState } from './reading'

/** The centres of all the cells of a block, as points of its first cell, whose affine map reaches them all. */
function centresOf(grid: Grid, domain: Domain, block: CellBlock): CellPoints {
  const first = centreOf(grid, gridCell(grid, block, 0))
  const reference = new Float64Array(3 * cellCount(block))
  for (let cell = 0; cell < cellCount(block); cell++) {
    const centre = centreOf(grid, gridCell(grid, block, cell))
    for (let axis = 0; axis < 2; axis++)
      reference[3 * cell + axis] = 0.5 + (centre[axis] - first[axis]) / grid.steps[axis]
  }
  return new CellPoints(asDrawn(domain), cellPatch(block), ruleAt(reference)).moveTo(0)
}

/** Reads each cell once, at its centre. A vertex shows the mean of the cells of one region round it. */
export function gridSampler(
  grid: Grid,
  domain: Domain,
  fields: Readonly<Record<string, Field<GridState>>>,
  stretches: readonly Stretch[],
): Sampler<GridState> {
  const layout = layOutCanvas(domain, 1, (block) => block)
  const blocks = domain.blocks.map((block) => ({
    centres: centresOf(grid, domain, block),
    corners: layout.indices.get(block)!,
  }))
  const points = new Float32Array(3 * layout.count)
  const sharers = new Uint8Array(layout.count)
  for (const { centres, corners } of blocks) {
    corners.forEach((point, k) => {
      sharers[point]++
      for (let axis = 0; axis < 2; axis++)
        points[3 * point + axis] = centres.positions[3 * (k >> 2) + axis] + (((k >> axis) & 1) - 0.5) * grid.steps[axis]
    })
  }
  const segments = Float32Array.from(stretches.flatMap(({ from, to }) => [...from, ...to]))
  const [values, unused] = [new Float64Array(grid.length), new Float64Array(grid.length)]
  return {
    canvas: {
      ...drawCanvas(layout, points),
      overlays: segments.length ? [{ label: 'Cracks and rims', segments }] : [],
    },
    sample(state) {
      const sampled = Object.entries(fields).map(([name, field]) => ({
        name,
        field,
        re: new Float32Array(layout.count),
      }))
      for (const { centres, corners } of blocks) {
        for (const { field, re } of sampled) {
          field.evaluate(state, centres, values, unused)
          for (let k = 0; k < corners.length; k++) re[corners[k]] += values[k >> 2] / sharers[corners[k]]
        }
      }
      return { fields: Object.fromEntries(sampled.map(({ name, re }) => [name, { re }])) }
    },
  }
}

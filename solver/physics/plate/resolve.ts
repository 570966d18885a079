/** A plate's parts and zones on its mesh. */
import { straightened } from '../../continuum/straighten'
import { InputError } from '../../errors'
import type { Domain } from '../../fem/domain'
import { Prober } from '../../fem/probe'
import { assignParts, requireSurface } from '../../fem/selection'
import type { CellBlock, Mesh } from '../../mesh/mesh'
import { cellCount, cellVertices } from '../../mesh/topology'
import type { PlateCell } from './cell'
import type { PlatePart, PlateProblem } from './schema'
import { PlateSection } from './section'
import { levelSetOf, levelSetWarnings, type LevelSet } from './zones/level-set'
import { sidesOf } from './zones/pieces'

export interface Plate {
  readonly domain: Domain
  readonly prober: Prober
  readonly parts: ReadonlyMap<CellBlock, PlatePart>
  readonly cells: ReadonlyMap<CellBlock, readonly PlateCell[]>
}

/** The border of a zone. It cuts the cells of every part, so that a kink along it ends at no part's edge. */
interface Border extends LevelSet {
  readonly part: PlatePart
  readonly section: PlateSection
}

const quadsOf = (block: CellBlock): Int32Array[] =>
  Array.from({ length: cellCount(block) }, (_, cell) => cellVertices(block, cell))

export function resolvePlate({ model, geometry, analysis, warn, ...problem }: PlateProblem): Plate {
  const mesh = straightened(problem.mesh)
  if (model.mesh.file) requireSurface(mesh)
  requireQuads(mesh)
  const parts = assignParts(mesh, model.physics.parts)
  const domain = { mesh, blocks: [...parts.keys()] }
  const prober = new Prober(domain, 2, geometry?.points)
  const quads = domain.blocks.flatMap(quadsOf)
  const inForce = [...new Set(parts.values())]
  const borders = inForce.flatMap((part) =>
    (part.zones ?? []).map((zone): Border => {
      const levelSet = levelSetOf(zone, mesh, quads, prober)
      const own = domain.blocks.filter((block) => parts.get(block) === part)
      levelSetWarnings(levelSet, mesh, own.flatMap(quadsOf)).forEach((warning) => warn(warning))
      const section = new PlateSection(model, part, zone)
      if (analysis.type !== 'static') section.solid.require('density', `a ${analysis.type} study`)
      return { ...levelSet, part, section }
    }),
  )
  const sections = new Map(inForce.map((part) => [part, new PlateSection(model, part)]))
  const cells = new Map<CellBlock, PlateCell[]>()
  for (const [block, part] of parts) {
    cells.set(
      block,
      quadsOf(block).map((vertices) => cellOf(mesh, vertices, borders, part, sections.get(part)!)),
    )
  }
  const crowded = [...cells.values()]
    .flat()
    .find(({ pieces }) => new Set(pieces.map(({ section }) => section)).size > 2)
  if (crowded) {
    const at = [...crowded.corners.subarray(0, 2)].map((x) => Number(x.toPrecision(4))).join(', ')
    warn(`Two interfaces share a cell near (${at}), where the result is less accurate. Refine the mesh there.`)
  }
  return { domain, prober, parts, cells }
}

function requireQuads({ dimension, blocks, coordinates }: Mesh): void {
  if (dimension !== 2 || coordinates.some((z, i) => i % 3 === 2 && z !== coordinates[2])) {
    throw new InputError({ key: ['geometry'] }, 'A plate is made of plane regions.', 'Draw its outline as a region.')
  }
  if (!blocks.some(({ shape }) => shape === 'triangle')) return
  throw new InputError(
    { key: ['mesh'] },
    'The mesh has triangles, but plates are solved on quadrilaterals.',
    'Set "cells" to "quad"; in Gmsh, set Mesh.SubdivisionAlgorithm = 1.',
  )
}

function cellOf(
  { coordinates }: Mesh,
  vertices: Int32Array,
  borders: readonly Border[],
  part: PlatePart,
  plain: PlateSection,
): PlateCell {
  const corners = new Float64Array(8).map((_, i) => coordinates[3 * vertices[i >> 1] + (i & 1)])
  const levels = borders.map(({ values }, border) => ({
    border,
    phi: Array.from(vertices, (vertex) => values[vertex]),
  }))
  const cuts = levels.filter(({ phi }) => Math.min(...phi) < 0 && Math.max(...phi) > 0)
  const holdsWhole = (border: number): boolean => {
    const { phi } = levels[border]
    if (phi.some(Boolean)) return phi.some((value) => value < 0)
    const mean = (axis: number): number =>
      (corners[axis] + corners[2 + axis] + corners[4 + axis] + corners[6 + axis]) / 4
    return borders[border].exact(mean(0), mean(1)) < 0
  }
  const sides = cuts.length ? sidesOf(cuts.map(({ phi }) => phi)) : [{ signs: [], triangles: [] }]
  const pieces = sides.map((side) => {
    const zone = borders.findLast((candidate, border) => {
      const cut = cuts.indexOf(levels[border])
      return candidate.part === part && (cut < 0 ? holdsWhole(border) : side.signs[cut] < 0)
    })
    return { ...side, section: zone?.section ?? plain }
  })
  return { vertices, corners, cuts, pieces }
}

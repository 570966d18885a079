/** Which sides of a model carry panels. */
import type { Geometry } from '../../../geometry/geometry'
import { CellMap } from '../../../mesh/cell-map'
import type { Mesh } from '../../../mesh/mesh'
import { cellCount, cellVertices } from '../../../mesh/topology'
import type { Mirror } from '../far-field'
import type { Fluid } from '../fluid'
import {
  ON_MIRROR,
  depthsBehind,
  imagesIn,
  mirrorUnder,
  mirrorsBeyond,
  refuseOpenSides,
  type Image,
} from '../plane/images'
import { Side } from '../plane/side'
import { SideConditions } from '../plane/side-conditions'
import type { Acoustics } from '../resolve'
import { refuseTooManyPanels } from './panel-limit'
import { Panels } from './panels'

export interface Boundary {
  readonly acoustics: Acoustics
  readonly fluid: Fluid
  readonly conditions: SideConditions
  readonly mirrors: readonly Mirror[]
  readonly images: readonly Image[]
  readonly panels: Panels
}

/** The outer sides in a mesh of lines, which has one block for each edge of the drawing. */
export function drawnSides({ edges }: Geometry, mesh: Mesh): Side[] {
  const blocks = mesh.blocks.filter(({ shape }) => shape === 'line')
  return edges.flatMap(({ left, right }, edge) => {
    if (left < 0 === right < 0) return []
    const [block, reversed] = [blocks[edge], left < 0]
    const map = new CellMap(mesh, block)
    return Array.from({ length: cellCount(block) }, (_, cell) => {
      const [from, to] = reversed ? cellVertices(block, cell).toReversed() : cellVertices(block, cell)
      map.setCell(cell)
      return new Side(from, to, (t) => map.evaluate(reversed ? 1 - t : t).x, { block, cell, reversed })
    })
  })
}

/** Open sides need no panels, and neither do the walls that the images stand for. */
export function boundaryOf(acoustics: Acoustics, outerSides: readonly Side[]): Boundary {
  const conditions = new SideConditions(acoustics)
  const mirrors = mirrorsBeyond(acoustics)
  const sides = outerSides.filter((side) => {
    if (conditions.of(side).open) return false
    const mirror = mirrorUnder(mirrors, side)
    if (mirror?.sign === conditions.mirrorSign(side)) return false
    if (mirror && mirror.sign < 0) {
      const cause = 'With boundary elements, a soft wall that goes on beyond the open sides must be soft all along.'
      refuseOpenSides(acoustics, cause, 'Use "lagrange" or "wave-tracking".')
    }
    if (mirrors.some((wall) => depthsBehind(wall, side).some((depth) => depth > ON_MIRROR))) {
      const cause = 'With boundary elements, no fluid may lie behind a wall that goes on beyond the open sides.'
      refuseOpenSides(acoustics, cause, 'Use "lagrange" or "wave-tracking".')
    }
    return true
  })
  refuseTooManyPanels(sides.length)
  const [fluid] = acoustics.fluids.values()
  const panels = new Panels(sides, (side) => conditions.of(side))
  return { acoustics, fluid, conditions, mirrors, images: imagesIn(mirrors), panels }
}

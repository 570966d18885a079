/** Removes the background under the defects, and puts what is left and the patches into one mesh of separate bodies. */
import { InputError } from '../../errors'
import { boundsOf } from '../../geometry/plane'
import type { Bounds } from '../../geometry/path'
import type { CellBlock, Mesh } from '../../mesh/mesh'
import { topBlocks } from '../../mesh/select'
import { CELLS, cellCount, cellVertices } from '../../mesh/topology'
import { clipped, common, measureOf } from './convex'
import { RIM, figureOf, listed, rounded, type LaidPatch, type Layers } from './layers'

/** A share of a cell that counts as nothing. */
export const SLIVER = 1e-9

export interface JoinedPatch extends LaidPatch {
  /** Its cells and its outer rim, as blocks of the joined mesh. */
  readonly blocks: readonly CellBlock[]
  readonly rim: readonly CellBlock[]
  /** The vertices of the background's cells that were removed for it. */
  readonly hole: ReadonlySet<number>
}

export interface Joined {
  /** The patches come first, so that a position under one is read from it. */
  readonly mesh: Mesh
  readonly patches: readonly JoinedPatch[]
  /** The cells of the background that a patch lies over, wholly or in part, and the others. */
  readonly covered: readonly CellBlock[]
  readonly bare: readonly CellBlock[]
}

function someCells(block: CellBlock, cells: readonly number[]): CellBlock[] {
  if (cells.length === 0) return []
  const corners = CELLS[block.shape].corners.length
  const pick = <List extends Int32Array | Float64Array>(all: List, width: number): List =>
    all.slice(0, width * cells.length).map((_, i) => all[width * cells[Math.floor(i / width)] + (i % width)]) as List
  const { vertices, curved, spans } = block
  return [
    {
      ...block,
      vertices: pick(vertices, corners),
      curved: curved && { ...curved, slot: pick(curved.slot, 1) },
      spans: spans?.map(({ curve, s }) => ({ curve, s: pick(s, 2) })),
    },
  ]
}

/** The cells whose boxes meet a box. */
function cellsNear(
  { coordinates }: Mesh,
  { shape, vertices }: CellBlock,
  { min, max }: Bounds,
  slack: number,
): number[] {
  const corners = CELLS[shape].corners.length
  const near: number[] = []
  for (let first = 0; first < vertices.length; first += corners) {
    let beyond = 15
    for (let k = first; k < first + corners; k++) {
      const x = coordinates[3 * vertices[k]]
      const y = coordinates[3 * vertices[k] + 1]
      beyond &=
        +(x < min[0] - slack) |
        (+(x > max[0] + slack) << 1) |
        (+(y < min[1] - slack) << 2) |
        (+(y > max[1] + slack) << 3)
    }
    if (!beyond) near.push(first / corners)
  }
  return near
}

export function tooThin({ place, holds, margin, safeMargin }: LaidPatch): InputError {
  return new InputError(
    place,
    `The overlap of the patch round ${listed(holds)} is too thin: its two bands meet within the margin of ${rounded(margin)}.`,
    `Give it a "margin" of at least ${rounded(Math.max(1.01 * safeMargin, 1.2 * margin))}, or refine the mesh.`,
  )
}

function requireOpenGround(background: Mesh, patch: LaidPatch, under: ReadonlySet<CellBlock>, area: number): void {
  const crossing = background.blocks.find(
    (block) =>
      block.shape === 'line' &&
      cellsNear(background, block, boundsOf(patch.outline), 0).some(
        (cell) => clipped(figureOf(background, { block, cell }), patch.outline).length,
      ),
  )
  if (
    !crossing &&
    new Set([...under].map(({ names }) => `${names}`)).size === 1 &&
    area > (1 - 1e-6) * measureOf(patch.outline)
  )
    return
  throw new InputError(
    patch.place,
    `The patch round ${listed(patch.holds)} reaches ${rounded(patch.margin)} beyond it, and so ${crossing ? `crosses "${crossing.names[0]}"` : 'leaves its region'}.`,
    'Move it, refine the mesh so that it needs less margin, or let it hold that too.',
  )
}

function requireApart(patches: readonly LaidPatch[]): void {
  patches.forEach((patch, i) => {
    const shares = (other: LaidPatch): boolean => other.holds.some((name) => patch.holds.includes(name))
    const rival = patches.slice(0, i).find((other) => shares(other) || common(patch.outline, other.outline).length)
    if (!rival) return
    throw new InputError(
      patch.place,
      `The patches round ${listed(rival.holds)} and ${listed(patch.holds)} ${shares(rival) ? 'hold the same thing' : `overlap; each reaches about ${rounded(patch.margin)} beyond what it holds`}.`,
      'Move them apart, or let one patch hold both.',
    )
  })
}

export function join({ background, patches }: Layers): Joined {
  requireApart(patches)
  const tops = topBlocks(background)
  const [BARE, COVERED, REMOVED] = [0, 1, 2]
  const fates = new Map(tops.map((block) => [block, new Uint8Array(cellCount(block))]))
  const holes = patches.map((patch) => {
    const hole = new Set<number>()
    const under = new Set<CellBlock>()
    let area = 0
    for (const [block, fate] of fates) {
      for (const cell of cellsNear(background, block, boundsOf(patch.outline), patch.cellSize)) {
        const figure = figureOf(background, { block, cell })
        const [whole, inside] = [measureOf(figure), measureOf(common(figure, patch.outline))]
        if (inside <= SLIVER * whole) continue
        area += inside
        under.add(block)
        fate[cell] = measureOf(common(figure, patch.core)) > SLIVER * whole ? REMOVED : COVERED
        if (fate[cell] === COVERED) continue
        if (inside < (1 - 1e-6) * whole) throw tooThin(patch)
        for (const vertex of cellVertices(block, cell)) hole.add(vertex)
      }
    }
    if (background.dimension === 2) requireOpenGround(background, patch, under, area)
    return hole
  })
  const [bare, covered] = [BARE, COVERED].map((wanted) =>
    [...fates].flatMap(([block, fate]) =>
      someCells(
        block,
        [...fate.keys()].filter((cell) => fate[cell] === wanted),
      ),
    ),
  )
  const coordinates = new Float64Array(
    [background, ...patches.map(({ mesh }) => mesh)].reduce((sum, mesh) => sum + mesh.coordinates.length, 0),
  )
  coordinates.set(background.coordinates)
  let offset = background.coordinates.length / 3
  const shifted = patches.map(({ mesh }) => {
    const first = offset
    coordinates.set(mesh.coordinates, 3 * first)
    offset += mesh.coordinates.length / 3
    return mesh.blocks.map((block) => ({ ...block, vertices: block.vertices.map((vertex) => vertex + first) }))
  })
  const isTop = ({ shape }: CellBlock): boolean => CELLS[shape].dimension === background.dimension
  const sides = background.blocks.filter((block) => !isTop(block))
  return {
    mesh: { ...background, coordinates, blocks: [...shifted.flat(), ...covered, ...bare, ...sides] },
    patches: patches.map((patch, i) => ({
      ...patch,
      blocks: shifted[i].filter(isTop),
      rim: shifted[i].filter(({ names }) => names[0] === RIM),
      hole: holes[i],
    })),
    covered,
    bare,
  }
}

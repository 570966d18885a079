/** From the names in a model to the cells of its mesh. */
import { InputError, type Place } from '../errors'
import type { CellBlock, Mesh } from '../mesh/mesh'
import { blocksNamed, meshNames, topBlocks } from '../mesh/select'
import { CELLS } from '../mesh/topology'
import { placeOf } from '../model/place'
import { cellPatch, sidePatches, type Domain, type Patch } from './domain'

/** What a name may stand for, seen from the top cells. The sides of a line model are points; edges exist in 3D only. */
export type Kind = 'cells' | 'sides' | 'edges' | 'points'

export const ANY_KIND: readonly Kind[] = ['cells', 'sides', 'edges', 'points']

const NOUNS = ['a point', 'a curve', 'a region', 'a solid']

function noun(mesh: Mesh, dimension: number): string {
  return mesh.dimension === 3 && dimension === 2 ? 'a face' : NOUNS[dimension]
}

function dimensionsOf(mesh: Mesh, kinds: readonly Kind[]): number[] {
  const of = { cells: mesh.dimension, sides: mesh.dimension - 1, edges: mesh.dimension === 3 ? 1 : -1, points: 0 }
  return [...new Set(kinds.map((kind) => of[kind]))].filter((dimension) => dimension >= 0)
}

/** The blocks that the names stand for. Refuses a name that has no cells, or none of these kinds. */
export function selectBlocks(mesh: Mesh, names: readonly string[], kinds: readonly Kind[], place: Place): CellBlock[] {
  const allowed = dimensionsOf(mesh, kinds)
  const fits = (block: CellBlock): boolean => allowed.includes(CELLS[block.shape].dimension)
  const wanted = allowed.map((dimension) => noun(mesh, dimension)).join(' or ')
  const remedy = (): string => {
    const choices = meshNames(mesh).filter((name) => blocksNamed(mesh, [name]).some(fits))
    const listed = choices.slice(0, 12).map((name) => `"${name}"`)
    return `Name ${wanted}${listed.length ? `, such as ${listed.join(', ')}` : ''}.`
  }
  if (names.length === 0) throw new InputError(place, 'The list of names is empty.', remedy())
  for (const name of names) {
    const blocks = blocksNamed(mesh, [name])
    const at = { ...place, names: [name] }
    if (blocks.length === 0) throw new InputError(at, `Nothing in the mesh is named "${name}".`, remedy())
    // A mesh file may give one name to groups of several dimensions.
    const misfit = mesh.mesher === 'file' && blocks.some(fits) ? undefined : blocks.find((block) => !fits(block))
    if (misfit) {
      const found = noun(mesh, CELLS[misfit.shape].dimension)
      throw new InputError(at, `"${name}" stands for ${found}, but ${wanted} is needed here.`, remedy())
    }
  }
  return blocksNamed(mesh, names).filter(fits)
}

/** The pieces of the domain that the names stand for. Where `points` are among the kinds, each has the weight 1. */
export function select(domain: Domain, names: readonly string[], kinds: readonly Kind[], place: Place): Patch[] {
  const inside = new Set(domain.blocks)
  const patches = selectBlocks(domain.mesh, names, kinds, place).flatMap((block): Patch[] => {
    if (CELLS[block.shape].dimension === domain.mesh.dimension)
      return inside.has(block) ? [cellPatch(block, names)] : []
    const counted = block.shape === 'point' && kinds.includes('points')
    return sidePatches(domain, block, names).map((patch) => ({ ...patch, counted }))
  })
  const reached = new Set(patches.map(({ named }) => named))
  const apart = names.find((name) => !blocksNamed(domain.mesh, [name]).some((block) => reached.has(block)))
  if (apart === undefined) return patches
  throw new InputError(
    { ...place, names: [apart] },
    `"${apart}" is not joined to any cell on which this field is solved.`,
    'Move it onto or into the model, or name something else.',
  )
}

/** As `select`, for a condition that has a meaning only on the outside of the domain. */
export function selectOuterSides(domain: Domain, names: readonly string[], place: Place): Patch[] {
  const patches = select(domain, names, ['sides'], place)
  const inner = patches.find((patch) => patch.inner)
  if (!inner) return patches
  const name = names.find((name) => inner.named!.names.includes(name))!
  throw new InputError(
    { ...place, names: [name] },
    `"${name}" has cells on both sides, wholly or in part, but this condition needs an outer side.`,
    'Name a side on the outside of the model or of a void.',
  )
}

/** The part that each top block belongs to; a later part overrides an earlier one. Every block must have one. */
export function assignParts<Part extends { readonly on: readonly string[] }>(
  mesh: Mesh,
  parts: readonly Part[],
): Map<CellBlock, Part> {
  const owners = new Map<CellBlock, Part>()
  for (const part of parts) {
    for (const block of selectBlocks(mesh, part.on, ['cells'], placeOf(part, 'on'))) owners.set(block, part)
  }
  const blocks = topBlocks(mesh)
  const orphan = blocks.find((block) => !owners.has(block))
  if (!orphan) return new Map(blocks.map((block) => [block, owners.get(block)!]))
  throw new InputError(
    { key: ['physics', 'parts'], names: orphan.names },
    `${orphan.names.length ? `The cells of "${orphan.names[0]}"` : 'Some unnamed cells'} belong to no part.`,
    'Add a part on them, or one on "*", which is every cell.',
  )
}

/** For a mesh from a file: refuses one that holds no surface. Gmsh saves only the lines when only boundaries are physical groups. */
export function requireSurface(mesh: Mesh): void {
  if (mesh.dimension > 1) return
  throw new InputError(
    { key: ['mesh', 'file'] },
    'The mesh holds lines only: a physical surface is missing.',
    'Put the surfaces in a physical group and save the mesh again; for a model of lines, give each part a section.',
  )
}

/** Refuses a mesh that is not the half-plane x ≥ 0 of a body of revolution. */
export function requireHalfPlane({ dimension, coordinates }: Mesh, place: Place): void {
  if (dimension !== 2) {
    throw new InputError(
      place,
      'An axisymmetric model must be made of plane regions.',
      'Draw its half-section, or switch this off.',
    )
  }
  let least = 0
  let greatest = 0
  for (let i = 0; i < coordinates.length; i += 3) {
    least = Math.min(least, coordinates[i])
    greatest = Math.max(greatest, coordinates[i])
  }
  if (least >= -1e-9 * greatest) return
  throw new InputError(
    place,
    `The model reaches x = ${least}, but x is the radius.`,
    'Draw it at x ≥ 0; the y axis is the axis.',
  )
}

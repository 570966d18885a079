import { InputError } from '../../errors'
import type { CellBlock, Mesh } from '../../mesh/mesh'
import { refuseFoldedCells } from '../../mesh/quality'
import { CELLS } from '../../mesh/topology'
import { curvedCells } from './curved'
import { dimensionOf, namedSets, type NamedSet } from './named-sets'
import { orientCells, refuseOverlaps } from './orient'
import { parseMsh } from './parse'

/** As a fraction of the size of the mesh. */
const SAME_PLACE = 1e-9

function cornersOf({ type, nodes }: NamedSet): number[] {
  const corners = CELLS[type.shape].corners.length
  return nodes.filter((_, n) => n % type.nodes.length < corners)
}

function extentOf(sets: readonly NamedSet[], xyz: readonly number[]): { min: number[]; spread: number[] } {
  const [min, max] = [Array<number>(3).fill(Infinity), Array<number>(3).fill(-Infinity)]
  for (const { nodes } of sets) {
    for (const node of nodes) {
      for (let axis = 0; axis < 3; axis++) {
        min[axis] = Math.min(min[axis], xyz[3 * node + axis])
        max[axis] = Math.max(max[axis], xyz[3 * node + axis])
      }
    }
  }
  return { min, spread: max.map((x, axis) => x - min[axis]) }
}

/** Keeps the cells whose corners all belong to top cells. */
function attachedPart(set: NamedSet, vertexOf: Int32Array): NamedSet {
  const [width, corners] = [set.type.nodes.length, CELLS[set.type.shape].corners]
  const isAttached = set.tags.map((_, cell) => corners.every((_, n) => vertexOf[set.nodes[cell * width + n]] >= 0))
  const tags = set.tags.filter((_, cell) => isAttached[cell])
  return { ...set, tags, nodes: set.nodes.filter((_, n) => isAttached[Math.floor(n / width)]) }
}

/** Parts that were meshed apart touch without being joined, which acts as a crack. */
function warnOfCracks(coordinates: Float64Array, min: readonly number[], tolerance: number): string[] {
  const seen = new Map<number, number>()
  for (let at = 0; at < coordinates.length; at += 3) {
    const step = (axis: number): number => Math.round((coordinates[at + axis] - min[axis]) / tolerance)
    const key = step(0) + Math.PI * 1e3 * step(1) + Math.E * 1e6 * step(2)
    const twin = seen.get(key)
    if (
      twin !== undefined &&
      [0, 1, 2].every((axis) => Math.abs(coordinates[twin + axis] - coordinates[at + axis]) <= tolerance)
    ) {
      const place = Array.from(coordinates.subarray(at, at + 3), (x) => Number(x.toPrecision(6))).join(', ')
      return [
        `The mesh has separate nodes at one place, (${place}), so it is not joined there. Gmsh's Coherence Mesh joins them.`,
      ]
    }
    seen.set(key, at)
  }
  return []
}

/**
 * The mesh of an MSH file. Physical groups become names, and points, lines and faces in no group are left out.
 * With `linesOnly`, so are all surface and volume cells.
 */
export function readMsh(bytes: Uint8Array, file: string, linesOnly = false): Mesh {
  const contents = parseMsh(bytes, file)
  const xyz = contents.coordinates
  const sets = namedSets(contents).filter((set) => !linesOnly || dimensionOf(set) < 2)
  const dimension = Math.max(0, ...new Set(sets.map(dimensionOf))) as 0 | 1 | 2 | 3
  if (dimension === 0) {
    const [cells, entities] = linesOnly
      ? ['lines', 'curves']
      : ['lines, surface cells or volume cells', 'surfaces or volumes']
    const remedy = `Mesh before saving, and put the ${entities} in a physical group: Gmsh saves only those.`
    throw new InputError({ file }, `The mesh has no ${cells}.`, remedy)
  }
  const tops = sets.filter((set) => dimensionOf(set) === dimension)
  const warnings: string[] = []

  const { min, spread } = extentOf(tops, xyz)
  const tolerance = SAME_PLACE * Math.hypot(...spread)
  if (dimension < 3) {
    if (spread[2] > tolerance) {
      const remedy = 'Draw it in the x-y plane. If it is a solid, put the volume in a physical group and mesh it in 3D.'
      throw new InputError({ file }, 'The mesh has no volume cells, and does not lie in a plane of constant z.', remedy)
    }
    if (Math.abs(min[2]) > tolerance) warnings.push(`The mesh was moved from z = ${min[2]} to z = 0.`)
    for (let z = 2; z < xyz.length; z += 3) xyz[z] = 0
  }
  if (dimension > 1) {
    for (const set of tops) orientCells(set, xyz)
    refuseOverlaps(tops, xyz, file)
  }

  const vertexOf = new Int32Array(xyz.length / 3).fill(-1)
  for (const set of tops) for (const node of cornersOf(set)) vertexOf[node] = 0
  let count = 0
  for (let node = 0; node < vertexOf.length; node++) if (vertexOf[node] === 0) vertexOf[node] = count++
  const coordinates = Float64Array.from(xyz.filter((_, at) => vertexOf[Math.floor(at / 3)] >= 0))
  warnings.push(...warnOfCracks(coordinates, min, tolerance))

  const sides = sets
    .filter((set) => dimensionOf(set) < dimension && set.names.length)
    .map((set) => {
      const part = attachedPart(set, vertexOf)
      const loose = set.tags.length - part.tags.length
      if (loose)
        warnings.push(
          `${loose} of the ${set.tags.length} cells of "${set.names[0]}" are not on the mesh, and were left out.`,
        )
      return part
    })
  const blocks = [...tops, ...sides.filter((set) => set.tags.length)].map((set): CellBlock => {
    const curved = curvedCells(set, xyz)
    const vertices = Int32Array.from(cornersOf(set).map((node) => vertexOf[node]))
    return { shape: set.type.shape, vertices, names: set.names, ...(curved && { curved }) }
  })
  const mesh: Mesh = { dimension, coordinates, blocks, mesher: 'file', warnings }
  refuseFoldedCells(mesh, { file })
  return mesh
}

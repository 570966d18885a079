import type { ElementSet } from '../../formats/msh/contents'
import { parseMsh } from '../../formats/msh/parse'
import { CELLS } from '../topology'
import type { GmshSession, SizeAt } from './session'

interface Filling {
  /** The given nodes, unchanged, then the new ones. */
  readonly coordinates: number[]
  readonly sets: readonly Pick<ElementSet, 'type' | 'nodes'>[]
}

/** Gmsh's tolerances suit a model of size 1 at the origin, so it is given every model moved and scaled to that. */
export class UnitFrame {
  /** x, y, z of each given node, in the frame. */
  readonly points: number[][] = []
  private readonly origin = [0, 0, 0]
  private scale = 0

  constructor(
    private readonly given: Float64Array,
    private readonly dimension: 2 | 3,
  ) {
    for (let axis = 0; axis < dimension; axis++) {
      const values = given.filter((_, at) => at % dimension === axis)
      this.origin[axis] = values.reduce((a, b) => Math.min(a, b))
      this.scale = Math.max(this.scale, values.reduce((a, b) => Math.max(a, b)) - this.origin[axis])
    }
    // Rounding makes the mesh the same in any units.
    const inFrame = (at: number, axis: number): number =>
      Math.round((2 ** 40 * (given[at + axis] - this.origin[axis])) / this.scale) / 2 ** 40
    for (let at = 0; at < given.length; at += dimension)
      this.points.push([0, 1, 2].map((axis) => (axis < dimension ? inFrame(at, axis) : 0)))
  }

  /** Meshes the session's model, which was written with `points`, and brings its top cells back. */
  fill(gmsh: GmshSession, size: SizeAt): Filling {
    const { origin, scale, given, dimension } = this
    gmsh.generate((x, y, z) =>
      Math.fround(size(origin[0] + scale * x, origin[1] + scale * y, origin[2] + scale * z) / scale),
    )
    const contents = parseMsh(gmsh.save(), 'Gmsh')
    const xyz = contents.coordinates
    const sets = [...contents.sets.values()].filter((set) => CELLS[set.type.shape].dimension === dimension)

    const xs = new Set(this.points.map(([x]) => x))
    const known = new Map(this.points.map((point, n) => [point.join(), n]))
    const numbers = new Int32Array(xyz.length / 3).fill(-1)
    const coordinates = [...given]
    const numberOf = (node: number): number => {
      const twin = xs.has(xyz[3 * node]) ? known.get(xyz.slice(3 * node, 3 * node + 3).join()) : undefined
      if (twin !== undefined) return twin
      for (let axis = 0; axis < dimension; axis++) coordinates.push(origin[axis] + scale * xyz[3 * node + axis])
      return coordinates.length / dimension - 1
    }
    for (const { nodes } of sets) {
      for (let n = 0; n < nodes.length; n++)
        nodes[n] = numbers[nodes[n]] < 0 ? (numbers[nodes[n]] = numberOf(nodes[n])) : numbers[nodes[n]]
    }
    return { coordinates, sets }
  }
}

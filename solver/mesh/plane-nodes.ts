import type { Geometry } from '../geometry/geometry'
import { NodeList } from './node-list'

/** The nodes on the vertices and edges of a geometry, to which faces add their own. */
export class PlaneNodes {
  readonly nodes = new NodeList()
  /** For each edge its nodes from start to end, and their s; none if it is not in the mesh. */
  readonly edges: readonly { readonly nodes: readonly number[]; readonly s: readonly number[] }[]
  /** The node of each vertex that has one. */
  readonly vertices = new Map<number, number>()

  constructor(
    private readonly geometry: Geometry,
    steps: readonly (readonly number[])[],
  ) {
    this.edges = geometry.edges.map(({ from, to, path }, edge) => ({
      s: steps[edge],
      nodes: steps[edge].map((s) =>
        s === 0 || s === 1 ? this.vertexNode(s ? to : from) : this.nodes.add(...path.point(s)),
      ),
    }))
  }

  vertexNode(vertex: number): number {
    if (!this.vertices.has(vertex)) this.vertices.set(vertex, this.nodes.add(...this.geometry.vertices[vertex].point))
    return this.vertices.get(vertex)!
  }
}

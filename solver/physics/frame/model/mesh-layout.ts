import { InputError } from '../../../errors'
import type { Path } from '../../../geometry/path'
import { Arc } from '../../../geometry/paths/arc'
import { Line } from '../../../geometry/paths/line'
import { between, cross, direction, distance, dot, minus, plus } from '../../../geometry/plane'
import type { CellBlock, Mesh } from '../../../mesh/mesh'
import type { Point } from '../../../model/values'
import { varyingValues } from '../../../sections/dimensions'
import type { FrameModel } from '../schema'
import { Layout, type Curve } from './layout'

/** Each line cell of a mesh file is a member: a straight one, or the arc through the nodes of a curved cell. */
export function layoutOfMesh(model: FrameModel, mesh: Mesh): Layout {
  const place = { key: ['mesh', 'file'] }
  if (mesh.dimension !== 1) throw new InputError(place, 'A frame needs a mesh of lines.', 'Mesh the curves only.')
  const along = varyingValues([model.sections, model.materials, model.physics]).find(({ uses }) => uses.s)
  if (along) throw new InputError(along.place, 'The members of a mesh file have no s.', 'Write it in x and y.')
  const vertices = Array.from({ length: mesh.coordinates.length / 3 }, (_, vertex) => ({
    point: pointAt(mesh.coordinates, vertex),
    names: [] as string[],
  }))
  const curves: Curve[] = []
  for (const block of mesh.blocks) {
    if (block.shape === 'point') for (const vertex of block.vertices) vertices[vertex].names.push(...block.names)
    for (let cell = 0; block.shape === 'line' && 2 * cell < block.vertices.length; cell++) {
      const [start, end] = block.vertices.subarray(2 * cell)
      const path = pathOf(vertices[start].point, vertices[end].point, block, cell)
      if (Math.abs(path.point(0)[2]) + Math.abs(path.point(1)[2]) > 1e-9 * path.length) {
        throw new InputError(place, 'The mesh leaves the plane z = 0.', 'A frame lies in the x–y plane.')
      }
      const name = `${block.names[0] ?? 'cell'} ${cell + 1}`
      curves.push({ name, names: block.names, path, runs: [{ from: 0, to: 1, start, end }] })
    }
  }
  return new Layout(model, curves, vertices, new Map())
}

function pointAt(coordinates: Float64Array, index: number): Point {
  return [coordinates[3 * index], coordinates[3 * index + 1], coordinates[3 * index + 2]]
}

function pathOf(from: Point, to: Point, { curved }: CellBlock, cell: number): Path {
  if (!curved || curved.slot[cell] < 0) return new Line(from, to)
  const via = pointAt(curved.coordinates, curved.slot[cell] * (curved.order + 1) + (curved.order >> 1))
  const [first, second, chord] = [minus(via, from), minus(to, via), minus(to, from)]
  const halfSweep = Math.atan2(cross(first, second), dot(first, second))
  if (Math.abs(halfSweep) < 1e-7) return new Line(from, to)
  const center = plus(between(from, to, 0.5), [-chord[1], chord[0], 0], 0.5 / Math.tan(halfSweep))
  return new Arc(center, distance(center, from), direction(minus(from, center)), 2 * halfSweep)
}

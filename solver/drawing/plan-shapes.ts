import type { Geometry } from '../geometry/geometry'
import type { Path } from '../geometry/path'
import { flat, type Vec } from './plane'
import type { Scene, Shape } from './scene'

/** The number of straight pieces that make the path look smooth. */
export function piecesOf(path: Path): number {
  if (path.kind === 'line') return 1
  return path.kind === 'spline' ? 16 * path.pieces.length : 2 * Math.ceil((Math.abs(path.sweep) * 24) / Math.PI + 1)
}

export function runOf(path: Path): Vec[] {
  const pieces = piecesOf(path)
  return Array.from({ length: pieces + 1 }, (_, i) => flat(path.point(i / pieces)))
}

/** `R#2.rim` is a copy of `R.rim`. */
export function withoutCopyNumber(name: string): string {
  return name.replace(/#\d+/, '')
}

export function faceLoops({ faces, edges }: Geometry, face: number): Vec[][] {
  return faces[face].loops.map((loop) =>
    loop.flatMap(({ edge, reversed }) => (reversed ? runOf(edges[edge].path).reverse() : runOf(edges[edge].path))),
  )
}

const centerOf = (path: Path): Vec | undefined => ('center' in path ? flat(path.center) : undefined)

/** The drawing seen along z. */
export function planShapes(geometry: Geometry): Pick<Scene, 'fills' | 'shapes'> {
  const named = (name: string): Pick<Shape, 'name' | 'names'> => ({
    name: withoutCopyNumber(name),
    names: [...new Set([name, withoutCopyNumber(name)])],
  })
  const regions = geometry.outlines.map((outline): Shape => ({
    kind: 'region',
    ...named(outline.name),
    run: outline.sides.flatMap(({ path }) => runOf(path)),
    hidden: outline.void,
  }))
  const curves = [...geometry.curves].map(([name, path]): Shape => ({
    kind: 'curve',
    ...named(name),
    run: runOf(path),
    center: centerOf(path),
  }))
  const points = [...geometry.points].map(([name, at]): Shape => ({ kind: 'point', ...named(name), run: [flat(at)] }))
  return {
    fills: geometry.faces.map((_, face) => faceLoops(geometry, face)),
    shapes: [...regions, ...curves, ...points],
  }
}

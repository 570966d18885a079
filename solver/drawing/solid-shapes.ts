/** Solids in an axonometric view from the front right and above. */
import type { Cap, Geometry, Solids, Wall } from '../geometry/geometry'
import { faceLoops, runOf, withoutCopyNumber } from './plan-shapes'
import { dot, flat, leftOf, minus, polar, type Vec } from './plane'
import type { Scene, Shape } from './scene'

const AZIMUTH = 0.55
const ELEVATION = 0.42
const RIGHT = polar(AZIMUTH)
const AWAY = leftOf(RIGHT)

export function projected(at: Vec, z: number): Vec {
  return [dot(at, RIGHT), dot(at, AWAY) * Math.sin(ELEVATION) + z * Math.cos(ELEVATION)]
}

function faceShape(names: readonly string[], run: Vec[], hidden: boolean): Shape {
  const name = names.find((name) => /\.[xyz]m(in|ax)$/.test(name)) ?? names[0] ?? ''
  return { kind: 'face', name: withoutCopyNumber(name), names, run, hidden }
}

function isFilled({ volumes }: Solids, face: number, layer: number): boolean {
  return volumes.some((volume) => volume.face === face && volume.layer === layer)
}

/** A curved wall is cut where it turns from facing the eye to facing away. */
function wallShapes(geometry: Geometry, solids: Solids, wall: Wall): Shape[] {
  const { path, left, right } = geometry.edges[wall.edge]
  const outward = Number(isFilled(solids, right, wall.layer)) - Number(isFilled(solids, left, wall.layer))
  const run = runOf(path)
  const hiddenAt = (i: number): boolean => outward * dot(leftOf(minus(run[i + 1], run[i])), AWAY) >= 0
  const shapes: Shape[] = []
  for (let start = 0, end = 1; end < run.length; end++) {
    if (end < run.length - 1 && hiddenAt(end) === hiddenAt(start)) continue
    const [lower, upper] = [0, 1].map((up) =>
      run.slice(start, end + 1).map((at) => projected(at, solids.levels[wall.layer + up])),
    )
    shapes.push(faceShape(wall.names, [...lower, ...upper.reverse()], hiddenAt(start)))
    start = end
  }
  return shapes
}

function capLoops(geometry: Geometry, { levels }: Solids, cap: Cap): Vec[][] {
  return faceLoops(geometry, cap.face).map((loop) => loop.map((at) => projected(at, levels[cap.level])))
}

export function solidShapes(geometry: Geometry, solids: Solids): Pick<Scene, 'fills' | 'shapes'> {
  const isCovered = (cap: Cap): boolean => isFilled(solids, cap.face, cap.level)
  const walls = solids.walls.flatMap((wall) => wallShapes(geometry, solids, wall))
  const caps = solids.caps.map((cap) => faceShape(cap.names, capLoops(geometry, solids, cap)[0], isCovered(cap)))
  const points = [...geometry.points].map(([name, at]): Shape => ({
    kind: 'point',
    name,
    names: [name],
    run: [projected(flat(at), at[2])],
  }))
  return {
    fills: [
      ...walls.filter((wall) => !wall.hidden).map((wall) => [wall.run]),
      ...solids.caps.filter((cap) => !isCovered(cap)).map((cap) => capLoops(geometry, solids, cap)),
    ],
    shapes: [...walls, ...caps, ...points],
  }
}

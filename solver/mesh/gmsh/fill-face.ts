import { facetsAt } from '../adjacency'
import { smooth } from '../built-in/smooth'
import type { FacePatch, FilledFace } from '../engine'
import type { Mesh } from '../mesh'
import type { GmshSession } from './session'
import { isTiling } from './tiling'
import { UnitFrame } from './unit-frame'

/** Each piece of a side is a line of its own that Gmsh may not divide. */
function faceScript({ loops, segments, points }: FacePatch, frame: UnitFrame, cells: 'triangle' | 'quad'): string {
  const script = frame.points.map((point, n) => `Point(${n + 1})={${point}};`)
  let lines = 0
  const line = (from: number, to: number): number => {
    script.push(`Line(${++lines})={${from + 1},${to + 1}};`)
    return lines
  }
  loops.forEach((loop, n) => {
    const tags = loop.map((node, i) => line(node, loop[(i + 1) % loop.length]))
    script.push(`Curve Loop(${n + 1})={${tags[0]}:${tags.at(-1)}};`)
  })
  script.push(`Plane Surface(1)={1:${loops.length}};`)
  const sides = lines
  for (let i = 0; i < segments.length; i += 2) line(segments[i], segments[i + 1])
  script.push(`Transfinite Curve{1:${lines}}=2;`)
  if (lines > sides) script.push(`Curve{${sides + 1}:${lines}} In Surface{1};`)
  if (points.length) script.push(`Point{${points.map((node) => node + 1)}} In Surface{1};`)
  // Gmsh's smoothing takes a third of its time on triangles, and ours is quicker; recombination needs Gmsh's.
  script.push(cells === 'quad' ? 'Mesh.Smoothing=1; Recombine Surface{1};' : 'Mesh.Smoothing=0;')
  return [...script, 'Physical Surface(1)={1};'].join('\n')
}

function isSound(
  { loops, segments, points, wide }: FacePatch,
  { xy, cells }: FilledFace,
  shape: 'triangle' | 'quad',
): boolean {
  const cellsAt = new Int32Array(xy.length / 2)
  for (const node of cells) cellsAt[node]++
  if ([...wide].some((node) => cellsAt[node] < 2)) return false
  const coordinates = new Float64Array(3 * cellsAt.length)
  for (let n = 0; n < xy.length; n++) coordinates[n + (n >> 1)] = xy[n]
  const sides = loops.flatMap((loop) => loop.flatMap((node, i) => [node, loop.at(i - 1)!]))
  const block = { shape, vertices: cells, names: [] }
  const mesh: Mesh = { coordinates, dimension: 2, blocks: [block], mesher: 'gmsh', warnings: [] }
  const isKept = (node: number, i: number): boolean =>
    i % 2 === 0 || facetsAt(mesh, [segments[i - 1], node]).length === 2
  return isTiling(mesh, block, sides) && segments.every(isKept) && points.every((node) => cellsAt[node] > 0)
}

/** Gmsh's numbers for Frontal-Delaunay, Delaunay and MeshAdapt. Where one leaves a stray triangle, the next may not. */
const ALGORITHMS = [6, 5, 1]

export function fillFace(gmsh: GmshSession, patch: FacePatch, shape: 'triangle' | 'quad'): FilledFace | undefined {
  const frame = new UnitFrame(patch.xy, 2)
  for (const algorithm of ALGORITHMS) {
    gmsh.clear()
    gmsh.read(`Geometry.AutoCoherence=0; Mesh.MeshSizeExtendFromBoundary=0; Mesh.Algorithm=${algorithm};`)
    gmsh.read(faceScript(patch, frame, shape))
    const { coordinates, sets } = frame.fill(gmsh, (x, y) => patch.size(x, y))
    if (sets.length !== 1 || sets[0].type.shape !== shape) continue
    const filled = { xy: Float64Array.from(coordinates), cells: Int32Array.from(sets[0].nodes) }
    if (shape === 'triangle') smooth(filled.xy, filled.cells, 3, patch.xy.length / 2)
    if (isSound(patch, filled, shape)) return filled
  }
  return undefined
}

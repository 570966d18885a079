import type { FacePatch, FilledFace } from '../engine'
import type { GmshSession } from './session'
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
  if (cells === 'quad') script.push('Recombine Surface{1};')
  return [...script, 'Physical Surface(1)={1};'].join('\n')
}

export function fillFace(gmsh: GmshSession, patch: FacePatch, cells: 'triangle' | 'quad'): FilledFace | undefined {
  const frame = new UnitFrame(patch.xy, 2)
  gmsh.clear()
  gmsh.read('Geometry.AutoCoherence=0; Mesh.MeshSizeFromPoints=0; Mesh.MeshSizeExtendFromBoundary=0;')
  gmsh.read(faceScript(patch, frame, cells))
  const { coordinates, sets } = frame.fill(gmsh, (x, y) => patch.size(x, y))
  if (sets.length !== 1 || sets[0].type.shape !== cells) return undefined
  return { xy: coordinates, cells: Int32Array.from(sets[0].nodes) }
}

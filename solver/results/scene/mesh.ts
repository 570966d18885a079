import type { Mesh } from '../../mesh/mesh'
import type { Display } from '../display'
import { meshCanvas } from '../mesh-canvas'
import { boxOf, pointAt } from '../space'
import type { Clip } from '../view'
import { buildScene } from './build'
import { insetShowing } from './defaults'
import type { Glyph, Scene } from './scene'
import { NO_QUANTITY } from './shown'

const MOST_NODES = 3000

export function meshScene(mesh: Mesh, display: Display, options: { quality?: boolean; clip?: Clip } = {}): Scene {
  const { canvas, quality } = meshCanvas(mesh, options.clip)
  const coloured = quality && options.quality
  const inset = {
    title: 'Mesh',
    canvas,
    quantities: { quality: { label: 'Cell quality', dimension: 'none' } },
    fields: { quality: { re: quality ?? new Float32Array() } },
  }
  const look = { quantity: coloured ? 'quality' : NO_QUANTITY, edges: true, min: 0, max: 1, bands: 10 }
  const scene = buildScene(insetShowing(inset, look, display))
  const count = mesh.coordinates.length / 3
  const glyphs = Array.from(
    { length: mesh.dimension === 1 && count <= MOST_NODES ? count : 0 },
    (_, vertex): Glyph => ({ kind: 'node', at: pointAt(mesh.coordinates, vertex), vector: [0, 0, 0] }),
  )
  return {
    ...scene,
    glyphs,
    title: coloured ? scene.title : 'Mesh',
    box: boxOf(options.clip ? mesh.coordinates : canvas.points),
  }
}

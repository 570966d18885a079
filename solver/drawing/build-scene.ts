import type { Geometry } from '../geometry/geometry'
import type { Model } from '../model/model'
import type { UnitSystem } from '../model/unit-systems'
import { conditionGlyphs } from './condition-glyphs'
import { captionsFor, type Captions, type Condition } from './condition-values'
import { withLabelSides } from './label-sides'
import { planShapes } from './plan-shapes'
import { between, boxAround, flat } from './plane'
import type { Glyph, Scene, Shape } from './scene'
import { Sites } from './sites'
import { solidShapes } from './solid-shapes'

export interface SceneOptions {
  /** Of the captions; the model's own unless set. */
  readonly units?: UnitSystem
  /** Shows the plane drawing that solids stand on, in place of their projection. */
  readonly plan?: boolean
}

/** An unfinished model may lack its physics or outputs. */
export type DrawnModel = Pick<Model, 'units'> & Partial<Pick<Model, 'physics' | 'outputs'>>

function faceGlyphs(condition: Condition, shapes: readonly Shape[], captions: Captions): Glyph[] {
  const ink = ['support', 'fixed'].includes(condition.type) ? 'support' : 'load'
  const label = captions.summary(condition)
  const glyphs = (condition.on ?? []).flatMap((name, i): Glyph[] => {
    const box = boxAround(shapes.find((shape) => shape.names.includes(name))?.run ?? [])
    return box ? [{ kind: 'source', at: between(box.min, box.max), ink, label: i ? undefined : label }] : []
  })
  return glyphs.length ? glyphs : [{ kind: 'note', ink, label }]
}

function outputGlyphs({ outputs = {} }: DrawnModel, sites: Sites): Glyph[] {
  return Object.entries(outputs).flatMap(([label, { at }]): Glyph[] => {
    const position = Array.isArray(at) ? sites.locate(at as never) : undefined
    return position ? [{ kind: 'probe', at: position, ink: 'label', label }] : []
  })
}

export function buildScene(model: DrawnModel, geometry: Geometry, options: SceneOptions = {}): Scene {
  const solids = options.plan ? undefined : geometry.solids
  const { fills, shapes } = solids ? solidShapes(geometry, solids) : planShapes(geometry)
  const physics = model.physics?.type ?? ''
  const captions = captionsFor(physics, model.units, options.units ?? model.units)
  const sites = new Sites(geometry)
  const glyphs = (model.physics?.conditions ?? []).flatMap((condition, index) =>
    (solids ? faceGlyphs(condition, shapes, captions) : conditionGlyphs(physics, condition, sites, captions)).map(
      (glyph) => ({ ...glyph, condition: index }),
    ),
  )
  return {
    box: boxAround(shapes.flatMap((shape) => shape.run)),
    fills,
    shapes: withLabelSides(shapes, glyphs),
    joints: solids ? [] : geometry.vertices.map(({ point }) => flat(point)),
    projected: Boolean(solids),
    glyphs: solids ? glyphs : [...glyphs, ...outputGlyphs(model, sites)],
  }
}

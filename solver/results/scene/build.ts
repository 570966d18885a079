/** Turns a view of a snapshot into a scene. */
import type { Point } from '../../model/values'
import { colourScale, levelsOf } from '../colours'
import { isolinesOf } from '../isolines'
import { peakOf, rangeOf } from '../parts'
import type { Canvas } from '../result'
import { skinOf, type Skin } from '../skin'
import { boxOf, diagonalOf, gather, triple, type Box } from '../space'
import { arrowLines } from './arrows'
import { deform, VISIBLE_SHARE } from './deformation'
import { diagramHeight, diagramLayer } from './diagram'
import { NO_EXTENTS, widen, type Extents } from './extents'
import { isReaction, markerLayer, supportsOn } from './markers'
import type { Layer, Legend, Lines, Members, Scene, Surface } from './scene'
import { canvasOf, shownField, shownVector, vectorsOf, type Showing, type ShownField } from './shown'

/** Whether the field stands beside the members. Unasked, that is so of section forces and of ducts. */
export function isPlotted(showing: Showing, field?: Pick<ShownField, 'info'>): boolean {
  const { strips, triangles } = canvasOf(showing)
  if (!field || !strips?.length) return false
  const isDuct = !triangles?.length && !vectorsOf(showing).some(({ displaces }) => displaces)
  return showing.look.plot ?? (field.info.diagram !== undefined || isDuct)
}

function legendOf({ look, picture }: Showing, field: ShownField): Legend {
  const shown = (value?: number): number | undefined => (value === undefined ? undefined : value * field.factor)
  const isPhase = field.part === 'phase'
  const isWave = picture.motion === 'phase' || (picture.motion === 'frames' && field.span[0] < 0 && field.span[1] > 0)
  const blended = isWave && !isPhase
  const scale = colourScale(field.span, {
    colours: look.colours ?? (isPhase ? 'cyclic' : undefined),
    bands: look.bands ?? (isPhase ? 12 : blended ? 0 : undefined),
    min: shown(look.min),
    max: shown(look.max),
  })
  return { ...scale, extremes: rangeOf(field.values) }
}

function surfaceLayer({ look }: Showing, surface: Surface, skin: Skin, legend?: Legend): Layer {
  const { points, rest, triangles, values } = surface
  const lines: Lines[] = [{ segments: gather(points, skin.outline), ink: 'line', width: 1.2, beneath: true }]
  if (points !== rest)
    lines.unshift({ segments: gather(rest, skin.outline), ink: 'muted', width: 0.6, opacity: 0.6, beneath: true })
  if (look.edges) lines.push({ segments: gather(points, skin.edges), ink: 'mesh', width: 0.7, opacity: 0.45 })
  if (look.isolines && values && legend) {
    const segments = isolinesOf(points, triangles, values, levelsOf(legend).slice(1, -1))
    lines.push({ segments, ink: 'mesh', width: 1, opacity: 0.75 })
  }
  return { lines }
}

function memberLayer({ strips, points, rest, values }: Members, coloured: boolean): Layer {
  const pairs = strips.flatMap(({ first, count }) =>
    Array.from({ length: 2 * count - 2 }, (_, end) => first + ((end + 1) >> 1)),
  )
  const segments = gather(points, pairs)
  const slim = strips.length > 200 ? 0.55 : 1
  const lines: Lines[] = []
  if (points !== rest) lines.push({ segments: gather(rest, pairs), ink: 'muted', width: 1, opacity: 0.55 })
  if (coloured && values)
    lines.push(
      { segments, ink: 'muted', width: 7 * slim },
      { segments, ink: 'line', width: 5.5 * slim, values: gather(values, pairs, 1) },
    )
  else lines.push({ segments, ink: points === rest ? 'line' : 'accent', width: 2.2 * slim })
  return { lines }
}

function arrowLayer(showing: Showing, skin: Skin, shape?: Surface | Members): Layer {
  const vector = vectorsOf(showing).find(({ label }) => label === showing.look.arrows)
  if (!vector || !shape) return {}
  const shown = shownVector(showing, vector)
  const { values, sizes, peak } = shown
  const onSkin = 'triangles' in shape
  const candidates = onSkin ? shape.triangles : new Uint8Array(shape.points.length / 3).keys()
  const { dimension } = showing.picture.quantities[vector.components.find(Boolean) ?? ''] ?? {}
  const drawn = onSkin ? { values: skin.extend(values, 3), sizes: skin.extend(sizes, 1), peak } : shown
  const { lines, full } = arrowLines(shape, candidates, drawn)
  const text = (size: number): string => showing.display.text(size, dimension)
  return {
    // On a field, a pale edge keeps the dark arrows in sight over dark colours.
    lines: onSkin
      ? [
          { ...lines, ink: 'neutral', width: lines.width + 1.6, opacity: 0.7 },
          { ...lines, ink: 'mesh' },
        ]
      : [lines],
    notes: [
      `Arrows: ${vector.label}, up to ${text(peak)}${full < peak ? `; all above ${text(full)} are drawn alike` : ''}.`,
    ],
  }
}

function overlayLayer({ overlays = [] }: Canvas, { look }: Showing): Layer {
  const lines: Lines[] = overlays.map(({ segments }) => ({ segments, ink: 'overlay', width: 1.6 }))
  const labels = [...new Set(overlays.map(({ label }) => label))]
  const notes = labels.length ? [`Magenta: ${labels.join(', ')}.`] : []
  if (!look.cut) return { lines, notes }
  const { from, to } = look.cut
  return {
    lines: [...lines, { segments: Float32Array.of(...from, ...to), ink: 'overlay', width: 2 }],
    glyphs: [from, to].map((at, end) => ({ kind: 'spot', at, vector: [0, 0, 0], text: 'AB'[end] })),
    notes,
  }
}

/** Leaves room for diagrams in every picture of a line model, so that pictures side by side share a scale. */
function withRoom(box: Box, rest: Box, room: Point): Box {
  return {
    min: triple((k) => Math.min(box.min[k], rest.min[k] - room[k])),
    max: triple((k) => Math.max(box.max[k], rest.max[k] + room[k])),
  }
}

/** `shared` widens the scales to those of other frames. */
export function buildScene(showing: Showing, shared: Extents = NO_EXTENTS): Scene {
  const { look, snapshot, display, picture } = showing
  const canvas = canvasOf(showing)
  const { strips = [], points: rest } = canvas
  const own = shownField(showing)
  const field = own && { ...own, span: widen(shared, { ...NO_EXTENTS, span: own.span }).span }
  const plotted = isPlotted(showing, field)
  const restBox = boxOf(rest)
  const diagonal = diagonalOf(restBox)
  const hasSurface = Boolean(canvas.triangles?.length)
  const isLevel = !hasSurface && restBox.max[1] - restBox.min[1] < 0.01 * diagonal
  const tallest = isLevel ? (Math.max(0.04, showing.aspect ?? 1) * diagonal) / 2 : Infinity
  const usual = look.trueScale ? 1 : Math.min(1, tallest / (VISIBLE_SHARE * diagonal))
  const deformation = deform(showing, rest, restBox, usual * (look.deformation ?? (plotted ? 0 : 1)), shared)
  const shape = { points: deformation?.points ?? rest, rest, values: field?.values }
  const skin = skinOf(canvas, look.clip)
  const legend = field && (hasSurface || !plotted) ? legendOf(showing, field) : undefined
  const layers: Layer[] = [{ notes: field?.info.convention ? [field.info.convention] : [] }]
  if (legend && picture.motion === 'mode') layers.push({ notes: ['The size of a mode is arbitrary.'] })

  let surface: Surface | undefined
  if (hasSurface) {
    const points = skin.extend(shape.points, 3)
    const values = field && skin.extend(field.values, 1)
    surface = { triangles: skin.triangles, points, rest: deformation ? skin.extend(rest, 3) : points, values }
    layers.push(surfaceLayer(showing, surface, skin, legend))
  }
  const members = strips.length ? { ...shape, strips } : undefined
  const height =
    members && !hasSurface ? Math.min(tallest, diagramHeight(members, diagonal)) : plotted ? 0.05 * diagonal : 0
  if (members && field && plotted) {
    const side = field.info.diagram ?? 'up'
    layers.push(diagramLayer({ ...members, values: field.values }, side, peakOf(field.span), height))
  }
  if (members) layers.push(memberLayer(members, !plotted))

  // Reactions would crowd a diagram, and those of a mode have no size.
  const reactions = look.markers ?? (!plotted && picture.motion !== 'mode' && showing.phase === undefined)
  const markers = look.markers === false ? [] : (snapshot.markers ?? []).filter((m) => reactions || !isReaction(m))
  layers.push(
    arrowLayer(showing, skin, surface ?? members),
    overlayLayer(canvas, showing),
    markerLayer(markers, shape, diagonal, display),
    { notes: deformation?.notes },
  )
  const supports = members && !surface && look.markers !== false ? supportsOn(members, showing.symbols ?? []) : []
  const shapeTitle = deformation ? 'Deformed shape' : 'Model'
  return {
    dimension: canvas.dimension,
    yUp: canvas.yUp,
    box: withRoom(deformation?.box ?? restBox, restBox, [isLevel ? 0 : height, height, 0]),
    headroom: isLevel ? 18 : undefined,
    margin: isLevel ? 64 : picture.motion !== 'mode' && snapshot.markers?.some(isReaction) ? 46 : members ? 20 : 14,
    title: field?.title ?? (markers.some(isReaction) ? `${shapeTitle} and reactions` : shapeTitle),
    unit: field?.unit ?? '',
    legend,
    surface,
    members,
    supports,
    notes: layers.flatMap((layer) => layer.notes ?? []),
    lines: layers.flatMap((layer) => layer.lines ?? []).filter(({ segments }) => segments.length),
    fills: layers.flatMap((layer) => layer.fills ?? []).filter(({ corners }) => corners.length),
    tags: layers.flatMap((layer) => layer.tags ?? []),
    glyphs: layers.flatMap((layer) => layer.glyphs ?? []),
  }
}

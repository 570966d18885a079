import { InputError } from '../../errors'
import { boundsOf, diagonal, formatPoint, minus } from '../../geometry/plane'
import { fromSI, type UnitSystem } from '../../model/unit-systems'
import type { Point } from '../../model/values'
import type { Link } from './cycles'
import { geometryEntries, type RawGeometry, type Scale } from './entries'
import { flatten, type FlatDrawing, type Stroke } from './flatten'
import { joinStrokes } from './join'
import { nestCycles, type Area } from './nest'
import { outlineOf } from './pieces'
import { parseDxf } from './records'
import { DRAWING_UNITS, UNITS, type DrawingUnit } from './units'

export interface DxfOptions {
  /** The project's units, which the geometry is converted to. */
  readonly units: UnitSystem
  /** The unit of the drawing's numbers, whatever the file says. */
  readonly assumeUnit?: DrawingUnit
  /** Make no regions: the drawing is of a frame or a duct. */
  readonly curvesOnly?: boolean
}

export interface DxfImport {
  /** As the project file holds it. */
  readonly geometry: RawGeometry
  /** Width and height, in the drawing's own numbers. */
  readonly size: readonly [number, number]
  /** Absent if the file names none; unless one was assumed, the numbers were then taken as they are. */
  readonly unit?: DrawingUnit
  readonly notices: readonly string[]
}

/** Ends closer than this fraction of the drawing's diagonal are joined. */
const JOINING = 1e-6

/** Also rounds away what is below 1e-13 of the drawing, so that 0.3 is not saved as 0.30000000000000004. */
function scaleBy(factor: number, extent: number): Scale {
  const decimals = Math.min(100, Math.max(0, 13 - Math.floor(Math.log10(factor * extent))))
  return (length) => Number((factor * length).toFixed(decimals)) + 0
}

function describeLeftOut({ leftOut }: FlatDrawing): string[] {
  const kinds = [...leftOut].map(([kind, count]) => `${count} ${kind}`)
  return kinds.length ? [`Left out: ${kinds.join(', ')}.`] : []
}

function describeOpen(links: readonly Link[], areas: readonly Area[], scale: Scale): string[] {
  const bounding = new Set(areas.flatMap(({ cycle }) => cycle.map((step) => step.link)))
  const open = links.filter((link) => !bounding.has(link))
  if (!open.length) return []
  const ends = new Map<Point, number>()
  for (const { from, to } of links) for (const end of [from, to]) ends.set(end, (ends.get(end) ?? 0) + 1)
  const free = open.flatMap(({ from, to }) => [from, to]).find((end) => ends.get(end) === 1)
  const [x, y] = free ?? open[0].from
  const place = formatPoint([scale(x), scale(y), 0])
  const why = free
    ? `There is a loose end at ${place}.`
    : `One starts at ${place}; a loop that crosses itself is no region.`
  return [`${open.length} of the ${links.length} curves bound no region, and were kept as curves. ${why}`]
}

/** Reads an ASCII DXF drawing as the `geometry` of a project. */
export function importDxf(bytes: Uint8Array, file: string, { units, assumeUnit, curvesOnly }: DxfOptions): DxfImport {
  const document = parseDxf(bytes, file)
  const drawing = flatten(document)
  const isDot = (stroke: Stroke): boolean => stroke.pieces[0]?.kind === 'point'
  const strokes = drawing.strokes.filter((stroke) => !isDot(stroke))
  const bounds = boundsOf(
    strokes.flatMap(({ pieces }) => pieces.flatMap((piece) => Object.values(boundsOf(outlineOf(piece))))),
  )
  const extent = diagonal(bounds)
  if (extent < 1e-50) {
    const cause = ['The drawing has no lines, arcs or other curves in model space.', ...describeLeftOut(drawing)]
    throw new InputError({ file }, cause.join(' '), 'Explode solids, regions and hatches into curves, and save again.')
  }

  const unit = DRAWING_UNITS.find((name) => UNITS[name].code === document.unitCode)
  const used = assumeUnit ?? unit
  const scale = scaleBy(used ? fromSI(UNITS[used].metres, 'length', units) : 1, extent)
  const [width, height] = minus(bounds.max, bounds.min)
  const size = [width, height] as const
  const { links, cycles, dropped } = joinStrokes(strokes, JOINING * extent)
  const areas = curvesOnly ? [] : nestCycles(cycles, JOINING * extent)
  const measures = size.map((x) => Number(x.toPrecision(6))).join(' × ')
  const notices = [
    ...(used ? [] : [`The drawing does not give its unit. It measures ${measures}, which was taken as it is.`]),
    ...(document.isCodePageUnknown ? ['The drawing does not give its code page, so layer names may be misspelt.'] : []),
    ...describeLeftOut(drawing),
    ...(drawing.hasDepth ? ['Parts of the drawing are not at z = 0, and were projected there.'] : []),
    ...(dropped ? [`Pieces that have no length, or were drawn twice, were dropped: ${dropped}.`] : []),
    ...(curvesOnly ? [] : describeOpen(links, areas, scale)),
  ]
  const geometry = geometryEntries(links, areas, drawing.strokes.filter(isDot), scale)
  return { geometry, size, ...(unit && { unit }), notices }
}

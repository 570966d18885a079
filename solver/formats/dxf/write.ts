import type { Geometry } from '../../geometry/geometry'
import type { Path } from '../../geometry/path'
import { FULL_TURN, withinTurn } from '../../geometry/plane'
import { fromSI, type UnitSystem } from '../../model/unit-systems'
import type { Point } from '../../model/values'
import { DRAWING_UNITS, UNITS } from './units'

/** Group codes and their values, in turn. */
type Pairs = readonly (string | number)[]

const at = (code: number, [x, y]: Point): Pairs => [code, x, code + 10, y, code + 20, 0]

/** DXF arcs run anticlockwise. */
function anticlockwise({ start, sweep }: { start: number; sweep: number }): number[] {
  const first = withinTurn(Math.min(start, start + sweep))
  return Math.abs(sweep) >= FULL_TURN * (1 - 1e-12) ? [0, FULL_TURN] : [first, (first + Math.abs(sweep)) % FULL_TURN]
}

function entityOf(path: Path): [type: string, Pairs] {
  if (path.kind === 'line') return ['LINE', [100, 'AcDbLine', ...at(10, path.from), ...at(11, path.to)]]
  if (path.kind === 'spline') {
    const controls = [path.pieces[0][0], ...path.pieces.flatMap((piece) => piece.slice(1))]
    const knots = Array.from({ length: controls.length + 4 }, (_, n) =>
      Math.min(path.pieces.length, Math.max(0, Math.floor((n - 1) / 3))),
    )
    const head = [100, 'AcDbSpline', 210, 0, 220, 0, 230, 1, 70, 8, 71, 3, 72, knots.length, 73, controls.length, 74, 0]
    return ['SPLINE', [...head, ...knots.flatMap((knot) => [40, knot]), ...controls.flatMap((point) => at(10, point))]]
  }
  if (path.kind === 'arc') {
    const [start, end] = anticlockwise(path)
    const circle = [100, 'AcDbCircle', ...at(10, path.center), 40, path.radius]
    return end === FULL_TURN
      ? ['CIRCLE', circle]
      : ['ARC', [...circle, 100, 'AcDbArc', 50, (360 * start) / FULL_TURN, 51, (360 * end) / FULL_TURN]]
  }
  // The first axis of a DXF ellipse is the longer one.
  const quarter = path.b > path.a ? FULL_TURN / 4 : 0
  const [a, b, angle] = [Math.max(path.a, path.b), Math.min(path.a, path.b), path.angle + quarter]
  const [start, end] = anticlockwise({ start: path.start - quarter, sweep: path.sweep })
  const axis = at(11, [a * Math.cos(angle), a * Math.sin(angle), 0])
  return ['ELLIPSE', [100, 'AcDbEllipse', ...at(10, path.center), ...axis, 40, b / a, 41, start, 42, end]]
}

/** The widest name that it answers to, in the characters that a layer's name may have. */
function layerOf(names: readonly string[]): string {
  const escaped = (character: string): string =>
    `\\U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`
  return (names.at(-1) ?? '0').replace(/[<>/\\":;?*|=,`]|\p{Cc}/gu, '_').replace(/[^ -~]/g, escaped)
}

/** The edges and named points of the drawing (the footprint, for solids) as AutoCAD 2000 DXF, with names as layers. */
export function writeDxf(geometry: Geometry, units: UnitSystem): string {
  let handles = 0
  const handle = (): string => (++handles).toString(16).toUpperCase()
  const section = (name: string, body: Pairs): Pairs => [0, 'SECTION', 2, name, ...body, 0, 'ENDSEC']
  const entity = (type: string, layer: string, body: Pairs): Pairs => [
    0,
    type,
    5,
    handle(),
    100,
    'AcDbEntity',
    8,
    layer,
    ...body,
  ]
  const table = (type: string, subclass: string, names: readonly string[], body: Pairs = [70, 0]): Pairs => [
    ...[0, 'TABLE', 2, type, 5, handle(), 100, 'AcDbSymbolTable', 70, names.length],
    ...(type === 'DIMSTYLE' ? [100, 'AcDbDimStyleTable'] : []),
    ...names.flatMap((name) => [
      0,
      type,
      5,
      handle(),
      100,
      'AcDbSymbolTableRecord',
      100,
      `AcDb${subclass}TableRecord`,
      2,
      name,
      ...body,
    ]),
    ...[0, 'ENDTAB'],
  ]

  const points = geometry.vertices.filter((vertex) => vertex.names.length)
  const layers = new Set(['0', ...[...geometry.edges, ...points].map(({ names }) => layerOf(names))])
  const spaces = ['*Model_Space', '*Paper_Space']
  const tables = [
    table('VPORT', 'Viewport', []),
    table('LTYPE', 'Linetype', ['ByBlock', 'ByLayer', 'Continuous'], [70, 0, 3, '', 72, 65, 73, 0, 40, 0]),
    table('LAYER', 'Layer', [...layers], [70, 0, 62, 7, 6, 'Continuous', 390, 0]),
    table('STYLE', 'TextStyle', ['Standard']),
    table('VIEW', 'View', []),
    table('UCS', 'UCS', []),
    table('APPID', 'RegApp', ['ACAD']),
    table('DIMSTYLE', 'DimStyle', []),
    table('BLOCK_RECORD', 'Block', spaces, []),
  ]
  const blocks = spaces.flatMap((name) => [
    ...entity('BLOCK', '0', [100, 'AcDbBlockBegin', 2, name, 70, 0, ...at(10, [0, 0, 0]), 3, name, 1, '']),
    ...entity('ENDBLK', '0', [100, 'AcDbBlockEnd']),
  ])
  const curves = geometry.edges.flatMap(({ path, names }) => {
    const [type, body] = entityOf(path)
    return entity(type, layerOf(names), body)
  })
  const dots = points.flatMap(({ point, names }) =>
    entity('POINT', layerOf(names), [100, 'AcDbPoint', ...at(10, point)]),
  )
  const [root, groups] = [handle(), handle()]
  const dictionary = (own: string, owner: string): Pairs => [0, 'DICTIONARY', 5, own, 330, owner, 100, 'AcDbDictionary']
  const unit = DRAWING_UNITS.find((name) => Math.abs(fromSI(UNITS[name].metres, 'length', units) - 1) < 1e-9)!

  const pairs = [
    section('HEADER', [9, '$ACADVER', 1, 'AC1015', 9, '$HANDSEED', 5, handle(), 9, '$INSUNITS', 70, UNITS[unit].code]),
    section('CLASSES', []),
    section('TABLES', tables.flat()),
    section('BLOCKS', blocks),
    section('ENTITIES', [...curves, ...dots]),
    section('OBJECTS', [...dictionary(root, '0'), 3, 'ACAD_GROUP', 350, groups, ...dictionary(groups, root)]),
    [0, 'EOF'],
  ]
  return `${pairs.flat().join('\r\n')}\r\n`
}

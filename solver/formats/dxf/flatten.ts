import { turned } from '../../geometry/plane'
import { ENTITY_READERS, pointOf, radians } from './entities'
import { compose, mapPiece, mapPoint, type Affine, type Piece } from './pieces'
import type { DxfDocument, DxfRecord } from './records'

/** The pieces of one entity, head to tail, in the drawing's coordinates. */
export interface Stroke {
  readonly layer: string
  readonly pieces: readonly Piece[]
}

export interface FlatDrawing {
  readonly strokes: Stroke[]
  /** How many entities were left out, by what they are. */
  readonly leftOut: Map<string, number>
  /** Whether anything has a z other than 0. */
  hasDepth: boolean
}

const MOST_PIECES = 200_000
const DEEPEST_NESTING = 64

const IDENTITY: Affine = { origin: [0, 0, 0], x: [1, 0, 0], y: [0, 1, 0] }
/** The arbitrary-axis rule of DXF for the normal (0, 0, −1). */
const FROM_BELOW: Affine = { ...IDENTITY, x: [-1, 0, 0] }

function isInWorldCoordinates(record: DxfRecord): boolean {
  if (record.type === 'POLYLINE') return (record.number(70, 0) & 8) !== 0
  return ['POINT', 'LINE', 'ELLIPSE', 'SPLINE'].includes(record.type)
}

function reasonToLeaveOut(record: DxfRecord, layer: string, document: DxfDocument): string | undefined {
  if (record.number(67, 0) === 1) return 'in paper space'
  if (record.type !== 'INSERT' && !ENTITY_READERS.has(record.type)) return record.type
  if (record.type === 'POLYLINE' && record.number(70, 0) & (16 | 64)) return 'surface mesh'
  const isHidden = document.hiddenLayers.has(layer.toUpperCase()) || layer.toUpperCase() === 'DEFPOINTS'
  if (isHidden || record.number(60, 0) === 1) return 'hidden'
  const isTilted = Math.hypot(record.number(210, 0), record.number(220, 0)) > 1e-6 * Math.abs(record.number(230, 1))
  return isTilted && (record.type === 'ELLIPSE' || !isInWorldCoordinates(record)) ? 'not in the x-y plane' : undefined
}

/** One map for each row and column of an insert, from the block's coordinates to the insert's. */
function* placements(insert: DxfRecord, block: DxfRecord): Generator<Affine> {
  const angle = radians(insert.number(50, 0))
  const placed = { origin: pointOf(insert), x: turned(IDENTITY.x, angle), y: turned(IDENTITY.y, angle) }
  const scaled: Affine = { ...IDENTITY, x: [insert.number(41, 1), 0, 0], y: [0, insert.number(42, 1), 0] }
  const base = mapPoint(scaled, [block.number(10, 0), block.number(20, 0), 0])
  const [columns, rows, dx, dy] = [70, 71, 44, 45].map((code) => insert.number(code, 0))
  for (let row = 0; row < Math.max(rows, 1); row++) {
    for (let column = 0; column < Math.max(columns, 1); column++) {
      yield compose(placed, { ...scaled, origin: [column * dx - base[0], row * dy - base[1], 0] })
    }
  }
}

/** The curves of model space, with blocks expanded. */
export function flatten(document: DxfDocument): FlatDrawing {
  const drawing: FlatDrawing = { strokes: [], leftOut: new Map(), hasDepth: false }
  let spent = 0
  const spend = (record: DxfRecord, pieces: number): void => {
    if ((spent += pieces) <= MOST_PIECES) return
    record.fail(`The drawing has more than ${MOST_PIECES} pieces.`, 'Export only the outline that is to be analysed.')
  }

  function visit(record: DxfRecord, outer: Affine, outerLayer: string, depth: number): void {
    spend(record, 1)
    const ownLayer = record.text(8) || '0'
    const layer = ownLayer === '0' ? outerLayer : ownLayer
    const reason = reasonToLeaveOut(record, layer, document)
    if (reason) return void drawing.leftOut.set(reason, (drawing.leftOut.get(reason) ?? 0) + 1)
    const isFromBelow = record.number(230, 1) < 0 && !isInWorldCoordinates(record)
    const map = isFromBelow ? compose(outer, FROM_BELOW) : outer
    const heights = [record, ...record.children].flatMap((part) => [30, 31, 38].flatMap((code) => part.numbers(code)))
    drawing.hasDepth ||= heights.some((z) => Math.abs(z) > 1e-9)
    if (record.type !== 'INSERT') {
      const pieces = ENTITY_READERS.get(record.type)!(record).map((piece) => mapPiece(map, piece))
      const points = pieces.flatMap((piece) =>
        piece.kind === 'conic' ? [...piece.points, piece.u, piece.v] : piece.points,
      )
      if (!points.every(([x, y]) => Math.abs(x) + Math.abs(y) < 1e100))
        record.fail(`This ${record.type} is out of range.`)
      spend(record, points.length / 8)
      return void drawing.strokes.push({ layer, pieces })
    }
    const name = record.text(2) ?? ''
    const block =
      document.blocks.get(name.toUpperCase()) ?? record.fail(`The block "${name}" is inserted but not defined.`)
    if (block.number(70, 0) & 4)
      record.fail(`The block "${name}" is an external reference.`, 'Bind it, and save again.')
    if (depth >= DEEPEST_NESTING) record.fail(`The block "${name}" contains itself, or is nested too deeply.`)
    for (const placement of placements(record, block)) {
      spend(record, 1)
      for (const child of block.children) visit(child, compose(map, placement), layer, depth + 1)
    }
  }

  for (const record of document.entities) visit(record, IDENTITY, '0', 0)
  return drawing
}

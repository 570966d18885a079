/** Integrals of a load that jumps inside cells, such as `x < 2 ? q : 0`. Gauss points alone would misplace its edge. */
import { gaussLegendre, type LineRule } from '../maths/gauss'
import { CELLS } from '../mesh/topology'
import { CellPoints, forEachPiece, gaussPoints } from './cell-points'
import type { Jumps } from './coefficient'
import { asDrawn, type Domain, type Patch } from './domain'
import { collapse, isTensorCell, tensorRule, type Rule } from './quadrature'

/** About how many points the search for jumps may take over all pieces, and how many the halving of boxes. */
const EFFORT = { still: 200_000, moving: 5000 }
const MOST_SCAN_STEPS = 64
const MOST_HALVINGS = 24
/** Corners stand this far inside a piece, so that a jump along its side does not cut it. */
const INSET = 1e-9

/** A box in the unit cube of a piece; a simplex is that cube, collapsed. */
interface Box {
  readonly low: readonly number[]
  readonly size: number
}

interface CutPiece {
  readonly patch: Patch
  readonly piece: number
  readonly smooth: Box[]
  cut: Box[]
}

/** As `forEachPiece`, but the points of a piece that a jump crosses crowd towards it. */
export function forEachLoadedPiece(
  domain: Domain,
  patches: readonly Patch[],
  degree: number,
  jumps: Jumps | undefined,
  visit: (points: CellPoints) => void,
): void {
  if (!jumps) return forEachPiece(domain, patches, degree, visit)
  const effort = EFFORT[jumps.moving ? 'moving' : 'still']
  const share = effort / patches.reduce((sum, { count }) => sum + count, 0)
  const crossed: CutPiece[] = []
  for (const patch of patches) {
    const { dimension } = CELLS[patch.shape]
    const steps = Math.max(1, Math.min(MOST_SCAN_STEPS, Math.floor(share ** (1 / dimension)) - 1))
    const scan = new CellPoints(asDrawn(domain), patch, cornersOf(patch, [WHOLE], steps))
    const plain = gaussPoints(domain, patch, degree)
    for (let piece = 0; piece < patch.count; piece++) {
      const found: CutPiece = { patch, piece, smooth: [], cut: [WHOLE] }
      divide(found, steps, scan.moveTo(piece), jumps)
      if (found.cut.length) crossed.push(found)
      else visit(plain(piece))
    }
  }
  let spent = 0
  for (let halving = 0; halving < MOST_HALVINGS; halving++) {
    for (const { patch, cut } of crossed) spent += cut.length * 6 ** CELLS[patch.shape].dimension
    if (spent > effort) break
    for (const one of crossed.filter(({ cut }) => cut.length)) {
      const corners = new CellPoints(asDrawn(domain), one.patch, cornersOf(one.patch, one.cut, 2))
      divide(one, 2, corners.moveTo(one.piece), jumps)
    }
  }
  for (const { patch, piece, smooth, cut } of crossed)
    visit(new CellPoints(domain, patch, gaussRuleOn(patch, [...smooth, ...cut], degree)).moveTo(piece))
}

const WHOLE: Box = { low: [0, 0, 0], size: 1 }

/** Divides each cut box in `steps` along each axis, and sorts the parts by the branches at their corners. */
function divide(piece: CutPiece, steps: number, points: CellPoints, { branchAt, valueAt }: Jumps): void {
  const boxes = piece.cut
  const branches = Array.from({ length: points.count }, (_, q) => points.value(branchAt, q))
  piece.cut = []
  if (branches.every((branch) => branch === branches[0])) return void piece.smooth.push(...boxes)
  const { dimension } = CELLS[piece.patch.shape]
  const digits = (index: number, base: number): number[] =>
    [0, 1, 2].map((axis) => Math.floor(index / base ** axis) % base)
  const offsetOf = ([i, j, k]: readonly number[]): number => i + (steps + 1) * (j + (steps + 1) * k)
  const offsets = Array.from({ length: 2 ** dimension }, (_, corner) => offsetOf(digits(corner, 2)))
  boxes.forEach(({ low, size }, b) => {
    for (let part = 0; part < steps ** dimension; part++) {
      const index = digits(part, steps)
      const corners = offsets.map((offset) => b * (steps + 1) ** dimension + offsetOf(index) + offset)
      const kinds = new Set(corners.map((q) => branches[q])).size
      // The lines that bound a patch run on beyond it, with no load on either side.
      const isIdle = kinds === 2 && dimension > 1 && corners.every((q) => points.value(valueAt, q) === 0)
      const list = kinds === 1 || isIdle ? piece.smooth : piece.cut
      list.push({ low: low.map((start, axis) => start + (index[axis] * size) / steps), size: size / steps })
    }
  })
}

function cornersOf(patch: Patch, boxes: readonly Box[], steps: number): Rule {
  const points = Float64Array.from({ length: steps + 1 }, (_, i) => i / steps)
  return repeated(patch, boxes, { points, weights: points }, INSET)
}

/** Duffy's map raises the degree on a simplex. */
function gaussRuleOn(patch: Patch, boxes: readonly Box[], degree: number): Rule {
  const raised = degree + (isTensorCell(patch.shape) ? 0 : CELLS[patch.shape].dimension - 1)
  return repeated(patch, boxes, gaussLegendre(Math.ceil((raised + 1) / 2)), 0)
}

/** The product of a rule on [0, 1] in each box, in the reference coordinates of the piece. */
function repeated({ shape }: Patch, boxes: readonly Box[], line: LineRule, inset: number): Rule {
  const { dimension } = CELLS[shape]
  const one = tensorRule(Array.from({ length: dimension }, () => line))
  const count = one.weights.length
  const rule = { points: new Float64Array(3 * count * boxes.length), weights: new Float64Array(count * boxes.length) }
  boxes.forEach(({ low, size }, b) => {
    for (let q = 0, at = b * count; q < count; q++, at++) {
      rule.weights[at] = one.weights[q] * size ** dimension
      for (let axis = 0; axis < dimension; axis++)
        rule.points[3 * at + axis] = inset + (1 - 2 * inset) * (low[axis] + size * one.points[3 * q + axis])
    }
  })
  return isTensorCell(shape) ? rule : collapse(rule)
}

/** The border and the creases of a surface whose cells each have their own copies of shared points. */
import { boxOf, diagonalOf, dot, gather, normalOf } from './space'

const CREASE = Math.cos((40 * Math.PI) / 180)

/** For each point, the first one in the same place. */
function weld(points: Float32Array): Int32Array {
  const count = points.length / 3
  const box = boxOf(points)
  const perLength = 2e5 / diagonalOf(box)
  const cells = new Int32Array(points.length)
  // The odd offset keeps round coordinates away from the borders of the cells.
  for (let i = 0; i < points.length; i++) cells[i] = (points[i] - box.min[i % 3]) * perLength + 0.371
  const mask = 2 ** Math.ceil(Math.log2(2 * count + 2)) - 1
  const table = new Int32Array(mask + 1).fill(-1)
  const first = new Int32Array(count)
  for (let i = 0; i < count; i++) {
    const x = cells[3 * i]
    const y = cells[3 * i + 1]
    const z = cells[3 * i + 2]
    let slot = ((Math.imul(x, 73856093) ^ Math.imul(y, 19349663) ^ Math.imul(z, 83492791)) >>> 3) & mask
    for (let j = table[slot]; j >= 0; j = table[slot]) {
      if (cells[3 * j] === x && cells[3 * j + 1] === y && cells[3 * j + 2] === z) break
      slot = (slot + 1) & mask
    }
    if (table[slot] < 0) table[slot] = i
    first[i] = table[slot]
  }
  return first
}

/** Pairs of points. A side is numbered by the place of its first corner in `triangles`. */
function drawnSides(points: Float32Array, triangles: Uint32Array, creases: boolean): Uint32Array {
  const same = weld(points)
  const endOf = (side: number): number => triangles[side % 3 === 2 ? side - 2 : side + 1]
  const bends = (a: number, b: number): boolean => {
    const cosine = Math.abs(dot(normalOf(points, triangles, a - (a % 3)), normalOf(points, triangles, b - (b % 3))))
    return cosine > 0 ? cosine < CREASE : true
  }
  // The sides met so far, chained from their lower end.
  const head = new Int32Array(same.length).fill(-1)
  const next = new Int32Array(triangles.length)
  const upper = new Int32Array(triangles.length)
  const drawn = new Uint8Array(triangles.length)
  for (let side = 0; side < triangles.length; side++) {
    const corner = side - (side % 3)
    const [a, b, c] = [same[triangles[corner]], same[triangles[corner + 1]], same[triangles[corner + 2]]]
    if (a === b || b === c || c === a) continue
    const low = Math.min(same[triangles[side]], same[endOf(side)])
    upper[side] = Math.max(same[triangles[side]], same[endOf(side)])
    let twin = head[low]
    while (twin >= 0 && upper[twin] !== upper[side]) twin = next[twin]
    if (twin >= 0) drawn[twin] = creases && bends(side, twin) ? 1 : 0
    else {
      next[side] = head[low]
      head[low] = side
      drawn[side] = 1
    }
  }
  const pairs: number[] = []
  for (let side = 0; side < drawn.length; side++) if (drawn[side]) pairs.push(triangles[side], endOf(side))
  return Uint32Array.from(pairs)
}

function scrambled(point: number): number {
  const mixed = Math.imul(point + 1, 0x9e3779b1)
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b)
}

/**
 * Not zero at the points that their triangles do not surround. Round any other point each neighbour is met twice, so
 * that the exclusive or of their scrambled numbers cancels.
 */
function loosePoints(count: number, triangles: Uint32Array): Int32Array {
  const loose = new Int32Array(count)
  for (let first = 0; first < triangles.length; first += 3) {
    const a = scrambled(triangles[first])
    const b = scrambled(triangles[first + 1])
    const c = scrambled(triangles[first + 2])
    loose[triangles[first]] ^= b ^ c
    loose[triangles[first + 1]] ^= c ^ a
    loose[triangles[first + 2]] ^= a ^ b
  }
  return loose
}

/** The places in `triangles` of those with a side between two loose points. */
function trianglesAlong(loose: Int32Array, triangles: Uint32Array): number[] {
  const found: number[] = []
  for (let first = 0; first < triangles.length; first += 3) {
    const a = loose[triangles[first]]
    const b = loose[triangles[first + 1]]
    const c = loose[triangles[first + 2]]
    if (a ? b || c : b && c) found.push(first)
  }
  return found
}

/** Pairs of points. A border runs between loose points, and most large surfaces have few of those. */
export function outlineOf(points: Float32Array, triangles: Uint32Array, creases: boolean): Uint32Array {
  if (creases) return drawnSides(points, triangles, true)
  const loose = loosePoints(points.length / 3, triangles)
  const near = trianglesAlong(loose, triangles)
  if (9 * near.length > points.length) return drawnSides(points, triangles, false)
  const corners = near.flatMap((first) => [...triangles.subarray(first, first + 3)])
  const apart = Uint32Array.from(corners.keys())
  const ends = drawnSides(gather(points, corners), apart, false).map((corner) => corners[corner])
  return ends.filter((point, i) => loose[point] && loose[ends[i ^ 1]])
}

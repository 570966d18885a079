import { doubleArea, nodeDistance } from './triangulation'

const SWEEPS = 4
const UNTANGLING_ROUNDS = 40
/** Round a node whose worst cell is poorer than this, the best place is searched for. */
const POOR = 0.65

/** The mean ratio of the corner at b, between a and c: 1 for equal sides at 60° (triangle) or 90° (quadrilateral). */
export function cornerQuality(xy: ArrayLike<number>, a: number, b: number, c: number, isTriangle = false): number {
  const ux = xy[2 * c] - xy[2 * b]
  const uy = xy[2 * c + 1] - xy[2 * b + 1]
  const vx = xy[2 * a] - xy[2 * b]
  const vy = xy[2 * a + 1] - xy[2 * b + 1]
  const squares = ux * ux + uy * uy + vx * vx + vy * vy
  const area = doubleArea(xy, a, b, c)
  return isTriangle ? (Math.sqrt(3) * area) / (squares - ux * vx - uy * vy) : (2 * area) / squares
}

/** Moves the nodes from `firstFree` on towards the middle of their neighbours, as long as no cell gets poor by it. */
export function smooth(xy: Float64Array, cells: Int32Array, sides: 3 | 4, firstFree: number): void {
  const nodeCount = xy.length / 2
  // The corners at each node, as linked lists.
  const first = new Int32Array(nodeCount).fill(-1)
  const next = new Int32Array(cells.length)
  cells.forEach((node, corner) => {
    next[corner] = first[node]
    first[node] = corner
  })
  const onward = (corner: number, steps: number): number =>
    cells[corner - (corner % sides) + ((corner + steps) % sides)]
  const neighboursOf = (node: number): number[] => {
    const found: number[] = []
    for (let corner = first[node]; corner >= 0; corner = next[corner]) found.push(onward(corner, 1))
    return found
  }
  const middleOf = (node: number): [number, number] => {
    let x = 0
    let y = 0
    let count = 0
    for (let corner = first[node]; corner >= 0; corner = next[corner], count++) {
      const other = onward(corner, 1)
      x += xy[2 * other]
      y += xy[2 * other + 1]
    }
    return [x / count, y / count]
  }
  const worstAt = (node: number): number => {
    let worst = 1
    for (let corner = first[node]; corner >= 0; corner = next[corner]) {
      const after = onward(corner, 1)
      const before = onward(corner, sides - 1)
      worst = Math.min(worst, cornerQuality(xy, before, node, after, sides === 3))
      if (sides === 3) continue
      const opposite = onward(corner, 2)
      worst = Math.min(worst, cornerQuality(xy, node, after, opposite), cornerQuality(xy, opposite, before, node))
    }
    return worst
  }
  /** Gives the worst quality round the node after the move, which is undone unless that is above `least`. */
  const tryMove = (node: number, x: number, y: number, least: number): number => {
    const oldX = xy[2 * node]
    const oldY = xy[2 * node + 1]
    xy[2 * node] = x
    xy[2 * node + 1] = y
    const worst = worstAt(node)
    if (worst > least) return worst
    xy[2 * node] = oldX
    xy[2 * node + 1] = oldY
    return -Infinity
  }
  /** A compass search along and across the edges at the node, which suits cells of any slenderness. */
  const search = (node: number, start: number): void => {
    let best = start
    for (let step = 0.25; step > 0.005; step /= 2)
      for (let corner = first[node]; corner >= 0; corner = next[corner]) {
        const towards = onward(corner, 1)
        const [dx, dy] = [xy[2 * towards] - xy[2 * node], xy[2 * towards + 1] - xy[2 * node + 1]]
        const across =
          (step * Math.abs(doubleArea(xy, node, towards, onward(corner, sides - 1)))) /
          nodeDistance(xy, node, towards) ** 2
        for (const [u, v] of [
          [step, 0],
          [-step, 0],
          [0, across],
          [0, -across],
        ])
          best = Math.max(best, tryMove(node, xy[2 * node] + u * dx - v * dy, xy[2 * node + 1] + u * dy + v * dx, best))
      }
  }
  let tangled: number[] = []
  for (let sweep = 0; sweep < SWEEPS; sweep++)
    for (let node = firstFree; node < nodeCount; node++) {
      const [x, y] = middleOf(node)
      let worst = tryMove(node, x, y, POOR)
      if (worst > POOR) continue
      worst = worstAt(node)
      worst = Math.max(worst, tryMove(node, x, y, worst))
      if (worst < POOR && sweep) search(node, worst)
      if (worst <= 0 && sweep === SWEEPS - 1) tangled.push(node)
    }
  // Nodes that hold each other in a fold come free only together, so they are centred whatever it costs at first.
  for (let round = 0; round < UNTANGLING_ROUNDS && tangled.length; round++) {
    for (const node of tangled) if (round % 8 === 4) tryMove(node, ...middleOf(node), -Infinity)
    for (const node of tangled) search(node, worstAt(node))
    const around = tangled.filter((node) => worstAt(node) <= 0).flatMap((node) => [node, ...neighboursOf(node)])
    tangled = [...new Set(around)].filter((node) => node >= firstFree)
  }
}

import { InputError } from '../../errors'
import { CELLS } from '../../mesh/topology'
import type { NamedSet } from './named-sets'
import { NodeSets } from './node-sets'

/** The signed area or volume of a cell with straight sides, times a positive factor: a fan from its first corner. */
function signedSize({ type, nodes }: NamedSet, first: number, xyz: readonly number[]): number {
  const { faces, dimension } = CELLS[type.shape]
  const d = (corner: number, axis: number): number =>
    xyz[3 * nodes[first + corner] + axis] - xyz[3 * nodes[first] + axis]
  let sum = 0
  for (const face of faces) {
    for (let n = 2; n < face.length; n++) {
      const [a, b, c] = [face[0], face[n - 1], face[n]]
      const cross = (i: number, j: number): number => d(b, i) * d(c, j) - d(b, j) * d(c, i)
      if (dimension === 2) sum += cross(0, 1)
      else if (a !== 0) sum += d(a, 0) * cross(1, 2) + d(a, 1) * cross(2, 0) + d(a, 2) * cross(0, 1)
    }
  }
  return sum
}

/** Turns each clockwise or inside-out cell over, by swapping its first two reference axes. */
export function orientCells(set: NamedSet, xyz: readonly number[]): void {
  const { type, nodes } = set
  const mirrored = type.nodes.map(([i, j, k]) =>
    type.nodes.findIndex((node) => node[0] === j && node[1] === i && node[2] === k),
  )
  for (let first = 0; first < nodes.length; first += mirrored.length) {
    if (signedSize(set, first, xyz) >= 0) continue
    const before = nodes.slice(first, first + mirrored.length)
    mirrored.forEach((from, n) => (nodes[first + n] = before[from]))
  }
}

function runsUpward(facet: readonly number[]): boolean {
  if (facet.length === 2) return facet[0] < facet[1]
  const least = facet.indexOf(Math.min(...facet))
  return facet[(least + 1) % facet.length] < facet.at(least - 1)!
}

/**
 * Oriented neighbours run along their common side in opposite ways. Two that run the same way lie on top of each other:
 * a fold, which turning the cells one by one would hide.
 */
export function refuseOverlaps(sets: readonly NamedSet[], xyz: readonly number[], file: string): void {
  const facets = new NodeSets(xyz.length / 3)
  const [upward, downward]: (number | undefined)[][] = [[], []]
  for (const { type, nodes, tags } of sets) {
    tags.forEach((tag, cell) => {
      for (const corners of CELLS[type.shape].facets) {
        const facet = corners.map((corner) => nodes[cell * type.nodes.length + corner])
        const owners = runsUpward(facet) ? upward : downward
        const number = facets.numberOf(facet)
        if (number === upward.length) [upward[number], downward[number]] = [undefined, undefined]
        if (owners[number] !== undefined) {
          throw new InputError(
            { file, at: xyz.slice(3 * facet[0], 3 * facet[0] + 3) },
            `The mesh is folded: elements ${owners[number]} and ${tag} overlap.`,
            'Mend the geometry or make the cells smaller there, and mesh again.',
          )
        }
        owners[number] = tag
      }
    })
  }
}

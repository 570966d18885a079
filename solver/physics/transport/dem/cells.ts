/** The cells of a mesh, each with the functions of its frozen flow. */
import { InputError } from '../../../errors'
import { isConstant, valueAt } from '../../../fem/coefficient'
import type { CellBlock } from '../../../mesh/mesh'
import { cellCount, cellVertices } from '../../../mesh/topology'
import type { Medium } from '../media'
import type { Transport } from '../resolve'
import { Basis } from './basis'
import type { DemElement } from './elements'
import { convergenceOf, type Pair } from './functions'

export interface Cell {
  readonly medium: Medium
  readonly vertices: Int32Array
  readonly centre: Pair
  readonly basis: Basis
  /** κ at the centre, and the least κ that keeps the cell within the Péclet limit. */
  readonly conductivity: number
  readonly leastConductivity: number
  /** |a|h/κ before and after that limit; h is the longest side. */
  readonly peclet: number
  readonly solvedPeclet: number
}

export function velocityAt({ velocity }: Medium, x: number, y: number): Pair {
  return velocity ? [valueAt(velocity[0], x, y, 0, NaN), valueAt(velocity[1], x, y, 0, NaN)] : [0, 0]
}

export function conductivityAt(
  { medium, leastConductivity }: Pick<Cell, 'medium' | 'leastConductivity'>,
  x: number,
  y: number,
): number {
  return Math.max(leastConductivity, valueAt(medium.conductivity[0], x, y, 0, NaN))
}

export function isUniform({ conductivity, velocity }: Medium): boolean {
  return [conductivity[0], ...(velocity ?? [])].every(isConstant)
}

export function cellsOf({ domain, media }: Transport, element: DemElement, maxPeclet: number): Map<CellBlock, Cell[]> {
  const { coordinates } = domain.mesh
  const ofBlock = (block: CellBlock, medium: Medium): Cell[] => {
    const congruent = new Map<string, Basis>()
    return Array.from({ length: cellCount(block) }, (_, index): Cell => {
      const vertices = cellVertices(block, index)
      const mean = (d: number): number => vertices.reduce((sum, vertex) => sum + coordinates[3 * vertex + d], 0) / 4
      const [x, y] = [mean(0), mean(1)]
      const corners = Array.from(vertices, (v): Pair => [coordinates[3 * v] - x, coordinates[3 * v + 1] - y])
      const sides = corners.map(([u, v], c): Pair => [corners[(c + 1) % 4][0] - u, corners[(c + 1) % 4][1] - v])
      requireConvex(sides, [x, y], block)
      const size = Math.max(...sides.map((side) => Math.hypot(...side)))
      const velocity = velocityAt(medium, x, y)
      const atSides = corners.map(([u, v], c) => velocityAt(medium, x + u + sides[c][0] / 2, y + v + sides[c][1] / 2))
      const speed = Math.max(...[velocity, ...atSides].map((a) => Math.hypot(...a)))
      const leastConductivity = (speed * size) / maxPeclet
      const given = conductivityAt({ medium, leastConductivity: 0 }, x, y)
      const conductivity = Math.max(given, leastConductivity)
      const key =
        isUniform(medium) && `${size.toPrecision(12)} ${corners.flat().map((r) => Math.round((1e12 * r) / size))}`
      const slopes = element.errorFunction && velocityGradient(medium, x, y, 1e-3 * size).map((s) => s / conductivity)
      const flow: Pair = [velocity[0] / conductivity, velocity[1] / conductivity]
      const basis =
        (key && congruent.get(key)) || new Basis(element, corners, flow, slopes ? convergenceOf(slopes) : undefined)
      if (key) congruent.set(key, basis)
      const [peclet, solvedPeclet] = [given, conductivity].map((kappa) => (speed * size) / kappa)
      return { medium, vertices, centre: [x, y], basis, conductivity, leastConductivity, peclet, solvedPeclet }
    })
  }
  return new Map([...media].map(([block, medium]) => [block, ofBlock(block, medium)]))
}

/** ∂a_i/∂x_j by rows, from central differences. */
function velocityGradient(medium: Medium, x: number, y: number, step: number): number[] {
  const [east, west] = [velocityAt(medium, x + step, y), velocityAt(medium, x - step, y)]
  const [north, south] = [velocityAt(medium, x, y + step), velocityAt(medium, x, y - step)]
  return [0, 1].flatMap((i) => [(east[i] - west[i]) / (2 * step), (north[i] - south[i]) / (2 * step)])
}

function requireConvex(sides: readonly Pair[], centre: Pair, { names }: CellBlock): void {
  const turnsLeft = ([x, y]: Pair, c: number): boolean => {
    const [u, v] = sides[(c + 1) % 4]
    return x * v - y * u > 1e-9 * Math.hypot(x, y) * Math.hypot(u, v)
  }
  if (sides.every(turnsLeft)) return
  throw new InputError(
    { key: ['mesh'], names: names.slice(0, 1), at: [...centre, 0] },
    `The cell at (${centre.map((x) => Number(x.toPrecision(6))).join(', ')}) is not convex, which "dem" needs.`,
    'Refine the mesh there, or set "cells" to "triangle".',
  )
}

/** The matrices of a plate's elements. */
import type { MatrixTarget } from '../../fem/forms'
import { forEachPoint, type Piece } from './cell'
import { Rows, type PlateElement } from './element'

export function unknownsOf({ nodes }: PlateElement): number[] {
  return nodes.flatMap((node) => [3 * node, 3 * node + 1, 3 * node + 2])
}

/** Adds ∫ factor·(χ·D_b·χ + γ·D_s·γ). */
export function addStiffness(
  target: MatrixTarget,
  elements: readonly PlateElement[],
  factorOf: (piece: Piece) => number,
): void {
  const rows = new Rows()
  const forces = new Float64Array(5)
  for (const element of elements) {
    const width = 3 * element.nodes.length
    const matrix = new Float64Array(width * width)
    for (const piece of element.cell.pieces) {
      forEachPoint(piece, (xi, eta, weight) => {
        element.evaluate(xi, eta, piece, rows)
        const { map, strains } = rows
        const D = piece.section.at(map.x, map.y).stiffness
        const factor = weight * map.area * factorOf(piece)
        for (let i = 0; i < width; i++) {
          for (let k = 0; k < 5; k++) forces[k] = factor * product5(D, 5 * k, strains, 5 * i)
          for (let j = 0; j < width; j++) matrix[i * width + j] += product5(forces, 0, strains, 5 * j)
        }
      })
    }
    element.stabilise?.(matrix, factorOf)
    target.addBlock(unknownsOf(element), matrix)
  }
}

export function product5(a: Float64Array, i: number, b: Float64Array, j: number): number {
  return a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2] + a[i + 3] * b[j + 3] + a[i + 4] * b[j + 4]
}

/** Adds ∫ ρt·(w·w + t²/12·θ·θ); or, if lumped, ∫ ρt·N to the deflection of each corner. */
export function addMass(target: MatrixTarget, elements: readonly PlateElement[], lumped: boolean): void {
  const rows = new Rows()
  for (const element of elements) {
    const count = element.nodes.length
    const width = 3 * count
    const matrix = new Float64Array(width * width)
    for (const piece of element.cell.pieces) {
      forEachPoint(piece, (xi, eta, weight) => {
        element.evaluate(xi, eta, piece, rows)
        const { map, shapes } = rows
        const mass = weight * map.area * piece.section.massPerArea(map.x, map.y)
        const rotary = (mass * piece.section.thickness ** 2) / 12
        if (lumped) for (let i = 0; i < 4; i++) matrix[3 * i * (width + 1)] += mass * shapes[i]
        for (let i = 0; !lumped && i < count; i++) {
          for (let j = 0; j < count; j++) {
            for (let c = 0; c < 3; c++)
              matrix[(3 * i + c) * width + 3 * j + c] += (c ? rotary : mass) * shapes[i] * shapes[j]
          }
        }
      })
    }
    target.addBlock(unknownsOf(element), matrix)
  }
}

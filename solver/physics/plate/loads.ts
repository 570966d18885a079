import type { ComplexLoad } from '../../continuum/complex-loads'
import { singlePoints } from '../../continuum/single-points'
import type { CellPoints } from '../../fem/cell-points'
import { jumpsOf, valueAt, type Coefficient } from '../../fem/coefficient'
import type { Patch } from '../../fem/domain'
import { forEachLoadedPiece } from '../../fem/jumps'
import { select, selectOuterSides, type Kind } from '../../fem/selection'
import type { CellBlock } from '../../mesh/mesh'
import { placeOf } from '../../model/place'
import { fromSI } from '../../model/unit-systems'
import { constantValue } from '../../model/values'
import { forEachPoint, pieceAt } from './cell'
import type { Condition } from './conditions'
import { Rows, type PlateElement } from './element'
import type { Plate } from './resolve'
import type { PlateModel } from './schema'
import type { PlateSection } from './section'

export type ElementsByBlock = ReadonlyMap<CellBlock, readonly PlateElement[]>

/** High, because the functions have a kink on an edge that a border cuts. */
const EDGE_DEGREE = 15
const AREA_DEGREE = 3

type Weight = (section: PlateSection, x: number, y: number) => number

/** Every load acts on all the functions of the element that it stands in. */
export function loadsOf(
  model: PlateModel,
  plate: Plate,
  elements: ElementsByBlock,
  condition: Condition,
): ComplexLoad[] {
  const { domain, prober } = plate
  const rows = new Rows()
  const on = (kind: Kind): Patch[] => select(domain, condition.on ?? ['*'], [kind], placeOf(condition, 'on'))
  const spread = ({ nodes }: PlateElement, component: number, strength: number, load: Float64Array): void =>
    nodes.forEach((node, i) => (load[3 * node + component] += strength * rows.shapes[i]))

  const overAreas =
    (patches: readonly Patch[], weightOf: Weight): ComplexLoad['add'] =>
    (value, load) => {
      const jumps = jumpsOf(value)
      if (jumps)
        return forEachLoadedPiece(domain, patches, AREA_DEGREE, jumps, (points) => addAt(points, value, load, weightOf))
      for (const element of patches.flatMap(({ block }) => elements.get(block)!)) {
        for (const piece of element.cell.pieces) {
          forEachPoint(piece, (xi, eta, weight) => {
            element.evaluate(xi, eta, piece, rows)
            const { x, y, area } = rows.map
            spread(element, 0, weight * area * weightOf(piece.section, x, y) * valueAt(value, x, y, 0, NaN), load)
          })
        }
      }
    }
  const addAt = (points: CellPoints, value: Coefficient, load: Float64Array, weightOf: Weight = () => 1): void => {
    const element = elements.get(points.block)![points.cell]
    for (let q = 0; q < points.count; q++) {
      const [xi, eta] = points.reference.points.subarray(3 * q)
      const piece = pieceAt(element.cell, xi, eta)
      element.evaluate(xi, eta, piece, rows)
      const strength = points.weights[q] * weightOf(piece.section, rows.map.x, rows.map.y) * points.value(value, q)
      if (condition.type !== 'edge-moment') spread(element, 0, strength, load)
      else for (const axis of [0, 1]) spread(element, 1 + axis, strength * points.normals[3 * q + axis], load)
    }
  }
  const alongEdges =
    (patches: readonly Patch[]): ComplexLoad['add'] =>
    (value, load) =>
      forEachLoadedPiece(domain, patches, EDGE_DEGREE, jumpsOf(value), (points) => addAt(points, value, load))

  switch (condition.type) {
    case 'pressure':
      return [{ scaling: condition, value: condition.value, add: overAreas(on('cells'), () => 1) }]
    case 'gravity': {
      const patches = on('cells')
      const pieces = patches.flatMap(({ block }) => elements.get(block)!).flatMap(({ cell }) => cell.pieces)
      for (const { section } of pieces) section.solid.require('density', 'its weight')
      const value = condition.gz ?? { re: constantValue(-fromSI(9.80665, 'acceleration', model.units)) }
      return [{ scaling: condition, value, add: overAreas(patches, (section, x, y) => section.massPerArea(x, y)) }]
    }
    case 'line-load':
      return [{ scaling: condition, value: condition.value, add: alongEdges(on('sides')) }]
    case 'edge-moment': {
      const patches = selectOuterSides(domain, condition.on, placeOf(condition, 'on'))
      return [{ scaling: condition, value: condition.value, add: alongEdges(patches) }]
    }
    case 'force': {
      const points = condition.on
        ? singlePoints(domain, on('points'))
        : [prober.locate(condition.at!, placeOf(condition, 'at'))]
      return [
        {
          scaling: condition,
          value: condition.value,
          add: (value, load) => points.forEach((point) => addAt(point, value, load)),
        },
      ]
    }
    default:
      return []
  }
}

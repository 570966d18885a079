import type { Load } from '../../../continuum/loads'
import type { CellPoints } from '../../../fem/cell-points'
import { coefficientOf, jumpsOf, times, valueAt, type Coefficient } from '../../../fem/coefficient'
import { cellOf, type Patch } from '../../../fem/domain'
import type { Transport } from '../resolve'
import type { CellIntegrals } from './cell-equations'
import type { FixedSide, Layout } from './layout'

/** The right-hand side: ∫ f v + ∮ (flux + h·ambient) v for the functions, and ∫ μ·value for the multipliers of fixed sides. */
export function loadsOf(transport: Transport, layout: Layout, integrals: CellIntegrals): Load[] {
  return [
    ...transport.sources.map((source): Load => ({
      ...source,
      add: (value, load) => source.patches.forEach((patch) => addSource(layout, integrals, patch, value, load)),
    })),
    ...transport.pointSources.map((source): Load => ({
      ...source,
      add: (value, load) => source.points.forEach((point) => addAtPoints(layout, point, value, load)),
    })),
    ...transport.fluxes.map((flux): Load => ({
      ...flux,
      add: (value, load) => addOnPieces(layout, flux.patches, value, load),
    })),
    ...transport.convections.map((convection): Load => ({
      ...convection,
      value: convection.ambient,
      add: (ambient, load) =>
        addOnPieces(layout, convection.patches, times(coefficientOf(convection.h), ambient), load),
    })),
    ...transport.fixed.map((fixed): Load => ({
      ...fixed,
      add(value, load) {
        for (const side of layout.fixed) if (side.condition === fixed) addFixed(layout, side, value, load)
      },
    })),
  ]
}

/** The load under which u = 1: every fixed value and ambient is 1. */
export function unitLoad({ convections }: Transport, layout: Layout): Float64Array {
  const load = new Float64Array(layout.size)
  for (const side of layout.fixed) addFixed(layout, side, 1, load)
  for (const { patches, h } of convections) addOnPieces(layout, patches, coefficientOf(h), load)
  return load
}

function addSource(layout: Layout, known: CellIntegrals, patch: Patch, value: Coefficient, load: Float64Array): void {
  if (jumpsOf(value)) return addOnPieces(layout, [patch], value, load)
  for (let piece = 0; piece < patch.count; piece++) {
    const cell = layout.cells.get(patch.block)![cellOf(patch, piece)]
    const { basis, centre } = cell
    const unknowns = layout.unknowns.get(cell)!
    if (typeof value === 'number') {
      known.volumeTerms(cell).integrals.forEach((integral, i) => (load[unknowns[i]] += value * integral))
      continue
    }
    basis.forEachPoint((weight) => {
      const strength = weight * valueAt(value, centre[0] + basis.x, centre[1] + basis.y, 0, NaN)
      for (let i = 0; i < basis.size; i++) load[unknowns[i]] += strength * basis.values[3 * i]
    })
  }
}

function addOnPieces(layout: Layout, patches: readonly Patch[], value: Coefficient, load: Float64Array): void {
  layout.forEachPiece(patches, (points) => addAtPoints(layout, points, value, load), jumpsOf(value))
}

function addAtPoints(layout: Layout, points: CellPoints, value: Coefficient, load: Float64Array): void {
  const cell = layout.cellAt(points)
  const unknowns = layout.unknowns.get(cell)!
  for (let q = 0; q < points.count; q++) {
    const values = cell.basis.moveTo(points.reference.points[3 * q], points.reference.points[3 * q + 1])
    const strength = points.weights[q] * points.value(value, q)
    for (let i = 0; i < unknowns.length; i++) load[unknowns[i]] += strength * values[3 * i]
  }
}

function addFixed(layout: Layout, side: FixedSide, value: Coefficient, load: Float64Array): void {
  const { multipliers, first, length } = side
  const count = layout.element.multipliers
  layout.valuesAlong(side, value).forEach((given, q) => {
    const strength = length * multipliers.rule.weights[q] * given
    for (let k = 0; k < count; k++) load[first + k] += strength * multipliers.values[q * count + k]
  })
}

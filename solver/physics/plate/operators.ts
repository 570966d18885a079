import type { Operators } from '../../algorithms/operators'
import { once } from '../../algorithms/once'
import type { ComplexLoads } from '../../continuum/complex-loads'
import { hingeError } from '../../continuum/loose-body'
import { prescribedValues } from '../../continuum/prescribed'
import type { Supports } from '../../continuum/supports'
import type { MatrixTarget } from '../../fem/forms'
import type { Space } from '../../fem/space'
import { Assembler, patternOf, type SparseMatrix } from '../../linalg'
import type { ElementSet } from './element'
import { addMass, addStiffness, unknownsOf } from './matrices'
import type { PlateRestraint } from './restraints'

export function plateOperators(
  space: Space,
  { elements, furtherNodes }: ElementSet,
  supports: Supports<PlateRestraint>,
  loads: ComplexLoads,
): Operators & { coordinates: Float64Array } {
  const size = space.size + 3 * furtherNodes.length
  const coordinates = space.coordinates(new Float64Array(3 * size))
  furtherNodes.forEach((corner, i) => coordinates.copyWithin(3 * space.size + 9 * i, 9 * corner, 9 * corner + 9))
  const pattern = once(() => {
    const start = new Int32Array(elements.length + 1)
    elements.forEach(({ nodes }, e) => (start[e + 1] = start[e] + 3 * nodes.length))
    return patternOf(size, 'symmetric', [{ indices: Int32Array.from(elements.flatMap(unknownsOf)), start }])
  })
  const assemble = (add: (target: MatrixTarget) => void): SparseMatrix => {
    const assembler = new Assembler(pattern())
    add(supports.turning(assembler))
    return assembler.toMatrix()
  }
  return {
    size,
    coordinates,
    held: supports.held,
    definite: true,
    stiffness: () => assemble((target) => addStiffness(target, elements, () => 1)),
    mass: (kind) => assemble((target) => addMass(target, elements, kind === 'lumped')),
    harmonicTerms: once(() => {
      const lossy = elements.filter(({ cell }) => cell.pieces.some(({ section }) => section.solid.lossFactor))
      if (lossy.length === 0) return undefined
      const losses = assemble((target) => addStiffness(target, lossy, ({ section }) => -section.solid.lossFactor))
      return { ...losses, re: new Float64Array(losses.re.length), im: losses.re }
    }),
    load: (loading) => loads.vector(loading),
    prescribed: (loading) => prescribedValues(supports, loading),
    mechanism: hingeError,
  }
}

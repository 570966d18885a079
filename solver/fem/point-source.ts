import { InputError } from '../errors'
import { placeOf } from '../model/place'
import type { Position } from '../model/values'
import { forEachPiece, type CellPoints } from './cell-points'
import type { Coefficient } from './coefficient'
import { isPlane, singlePiece, type Domain, type Patch } from './domain'
import type { Prober } from './probe'
import { select } from './selection'
import type { Space } from './space'

export interface PointSourceInput<Value> {
  readonly on?: readonly string[]
  readonly at?: Position
  /** The whole strength; in an axisymmetric model, that of the whole ring. */
  readonly value?: Value
  /** The strength per unit of depth, in a plane model. */
  readonly perDepth?: Value
}

export interface PointSource<Value> {
  /** Each is one point of weight 1 in a cell. */
  readonly points: readonly CellPoints[]
  readonly value: Value
}

export function resolvePointSource<Value>(
  domain: Domain,
  prober: Prober,
  source: PointSourceInput<Value>,
): PointSource<Value> {
  const [key, other] = isPlane(domain) ? (['perDepth', 'value'] as const) : (['value', 'perDepth'] as const)
  const value = source[key]
  if (value === undefined || source[other] !== undefined) {
    const cause = isPlane(domain)
      ? 'A point of a plane model is a line across it, so its strength is per unit of depth.'
      : 'The model is not a plane one, so a point source has a whole strength.'
    throw new InputError(
      placeOf(source, source[other] === undefined ? key : other),
      cause,
      `Give "${key}" and not "${other}".`,
    )
  }
  if ((source.on === undefined) === (source.at === undefined)) {
    throw new InputError(placeOf(source), 'A point source needs one place.', 'Give either "on" or "at".')
  }
  if (source.at !== undefined) return { points: [prober.locate(source.at, placeOf(source, 'at'))], value }
  const singles = (patch: Patch): Patch[] =>
    Array.from({ length: patch.count }, (_, piece) => singlePiece(patch, piece))
  const points: CellPoints[] = []
  const patches = select(domain, source.on!, ['points'], placeOf(source, 'on')).flatMap(singles)
  forEachPiece(domain, patches, 0, (point) => points.push(point))
  return { points, value }
}

/** Adds value·v at each of the points to one component of a load. */
export function addPointLoad(
  space: Space,
  load: Float64Array,
  points: readonly CellPoints[],
  value: Coefficient,
  component = 0,
): void {
  for (const point of points) {
    const { size, values, unknowns } = space.at(point)
    const strength = point.value(value, 0)
    for (let i = 0; i < size; i++) load[unknowns[space.components * i + component]] += strength * values[i]
  }
}

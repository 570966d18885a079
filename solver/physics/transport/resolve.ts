/** What the parts and conditions of a transport model mean on its mesh, whatever the method. */
import { InputError } from '../../errors'
import { findLooseBody } from '../../fem/bodies'
import { coefficientOf, jumpsOf } from '../../fem/coefficient'
import { cellPatches, pieceVertices, type Domain, type Patch } from '../../fem/domain'
import { domainOf } from '../../continuum/field-model'
import { forEachLoadedPiece } from '../../fem/jumps'
import { resolvePointSource, type PointSource } from '../../fem/point-source'
import { Prober } from '../../fem/probe'
import { ANY_KIND, select, type Kind } from '../../fem/selection'
import { vectorAt } from '../../fem/vector3'
import type { CellBlock } from '../../mesh/mesh'
import { placeOf, rememberKey } from '../../model/place'
import type { Varying } from '../../model/values'
import type { Condition, ConditionOf } from './conditions'
import { mediumOf, type Medium } from './media'
import type { TransportProblem } from './schema'

export type Placed<Type extends Condition['type']> = ConditionOf<Type> & { readonly patches: readonly Patch[] }

export interface Transport {
  readonly domain: Domain
  readonly prober: Prober
  readonly media: ReadonlyMap<CellBlock, Medium>
  readonly fixed: readonly Placed<'fixed'>[]
  readonly fluxes: readonly Placed<'flux'>[]
  readonly convections: readonly Placed<'convection'>[]
  readonly sources: readonly Placed<'source'>[]
  readonly pointSources: readonly (ConditionOf<'point-source'> & PointSource<Varying>)[]
  readonly initial: readonly Placed<'initial'>[]
}

/** `order` is the degree of a polynomial that follows the method's fields closely in one cell. */
export function resolveTransport(problem: TransportProblem, order: number): Transport {
  const { model } = problem
  const { domain, parts } = domainOf(problem)
  const prober = new Prober(domain, order, problem.geometry?.points)
  const ofType = <Type extends Condition['type']>(type: Type): ConditionOf<Type>[] =>
    model.physics.conditions.filter((condition): condition is ConditionOf<Type> => condition.type === type)
  const placed = <Type extends Condition['type']>(type: Type, kinds: readonly Kind[]): Placed<Type>[] =>
    ofType(type).map((condition) => {
      const { on }: Condition = condition
      const patches = on ? select(domain, on, kinds, placeOf(condition, 'on')) : cellPatches(domain)
      const resolved = { ...condition, patches }
      rememberKey(resolved, placeOf(condition).key!)
      return resolved
    })
  const transport: Transport = {
    domain,
    prober,
    media: new Map([...parts].map(([block, part]) => [block, mediumOf(model, domain, block, part)])),
    fixed: placed('fixed', ANY_KIND),
    fluxes: placed('flux', ['sides']),
    convections: placed('convection', ['sides']),
    sources: placed('source', ['cells']),
    pointSources: ofType('point-source').map((source) => ({
      ...source,
      ...resolvePointSource(domain, prober, source),
    })),
    initial: placed('initial', ['cells']),
  }
  if (problem.analysis.type === 'static') requireLevel(transport)
  return transport
}

/** In a steady state, a body that neither a fixed value nor convection touches could have any level. */
function requireLevel({ domain, fixed, convections }: Transport): void {
  const anchors: number[] = []
  for (const patch of fixed.flatMap(({ patches }) => patches)) {
    for (let piece = 0; piece < patch.count; piece++) anchors.push(pieceVertices(patch, piece)[0])
  }
  for (const { patches, h } of convections) {
    const film = coefficientOf(h)
    forEachLoadedPiece(domain, patches, 2, jumpsOf(film), (points) => {
      const acts = points.weights.some((weight, q) => weight * points.value(film, q) > 0)
      if (acts) anchors.push(pieceVertices(points.patch, points.piece)[0])
    })
  }
  const loose = findLooseBody(domain, anchors)
  if (!loose) return
  const names = loose.block.names.slice(0, 1)
  const at = vectorAt(domain.mesh.coordinates, loose.vertex)
  const where = `(${at
    .slice(0, Math.max(2, domain.mesh.dimension))
    .map((x) => Number(x.toPrecision(6)))
    .join(', ')})`
  throw new InputError(
    { key: ['physics', 'conditions'], names, at },
    `Nothing fixes the level of u in ${names.length ? `"${names[0]}"` : 'the body'} at ${where}: any constant could be added to it.`,
    'Give that body a "fixed" value, or "convection" with h above 0.',
  )
}

/** What the parts and conditions of an acoustic model mean on its mesh, whatever the method. */
import { InputError } from '../../errors'
import type { CellPoints } from '../../fem/cell-points'
import { coefficientOf } from '../../fem/coefficient'
import { cellPatches, type Domain, type Patch } from '../../fem/domain'
import { domainOf } from '../../continuum/field-model'
import { resolvePointSource, type PointSource } from '../../fem/point-source'
import { Prober } from '../../fem/probe'
import { ANY_KIND, select, type Kind } from '../../fem/selection'
import { divide } from '../../maths/complex'
import type { CellBlock } from '../../mesh/mesh'
import { placeOf } from '../../model/place'
import type { Complex, ComplexVarying } from '../../model/values'
import { conditionsOfType, type Condition, type ConditionOf } from './conditions'
import { Fluid, isFluid } from './fluid'
import { IncidentField } from './incident'
import { resolvePort, type Port } from './port'
import type { AcousticPart, AcousticProblem } from './schema'
import { fluidSides, resolveSolids, type ElasticParts, type SideCondition } from './solids'

export type Placed<Type extends Condition['type']> = ConditionOf<Type> & { readonly patches: readonly Patch[] }

export interface Acoustics {
  readonly problem: AcousticProblem
  /** The cells that hold a fluid. */
  readonly domain: Domain
  readonly prober: Prober
  /** The degree of a polynomial that follows the method's fields closely in one cell. */
  readonly order: number
  /** Of every top block. */
  readonly parts: ReadonlyMap<CellBlock, AcousticPart>
  readonly fluids: ReadonlyMap<CellBlock, Fluid>
  readonly pressures: readonly Placed<'pressure'>[]
  readonly velocities: readonly Placed<'velocity'>[]
  readonly impedances: readonly Placed<'impedance'>[]
  readonly radiating: readonly Placed<'radiation'>[]
  /** The open end of a duct is among these, since the condition is exact there. */
  readonly absorbing: readonly Patch[]
  readonly open: readonly Patch[]
  readonly layers: readonly Patch[]
  readonly ports: readonly Port[]
  readonly incident?: IncidentField
  readonly sources: readonly Placed<'source'>[]
  readonly pointSources: readonly (Omit<ConditionOf<'point-source'>, 'value'> & PointSource<ComplexVarying>)[]
  readonly initial: readonly Placed<'initial'>[]
  readonly elastic?: ElasticParts
}

export function resolveAcoustics(problem: AcousticProblem, order: number): Acoustics {
  const { conditions } = problem.model.physics
  const whole = domainOf(problem)
  const fluids = fluidsOf(problem, whole.parts)
  const domain = { ...whole.domain, blocks: [...fluids.keys()] }
  const prober = new Prober(domain, order, problem.geometry?.points)
  const claimed = new Map<CellBlock, Condition>()
  const placed = <Type extends Condition['type']>(type: Type, kinds?: readonly Kind[]): Placed<Type>[] =>
    conditionsOfType(conditions, type).map((condition) => {
      const { on } = condition as { on?: string[] }
      const place = placeOf(condition, 'on')
      const patches = !on
        ? cellPatches(domain)
        : kinds
          ? select(domain, on, kinds, place)
          : fluidSides(problem, whole.domain, domain, condition as SideCondition)
      if (!kinds && type !== 'velocity') claim(claimed, condition, patches)
      return { ...condition, patches }
    })
  const patchesOf = (type: Condition['type'], kinds?: readonly Kind[]): Patch[] =>
    placed(type, kinds).flatMap(({ patches }) => patches)
  const [absorbing, open] = [patchesOf('absorbing'), patchesOf('open')]
  const incidents = conditionsOfType(conditions, 'incident')
  const isDuct = domain.mesh.dimension === 1
  return {
    problem,
    domain,
    prober,
    order,
    parts: whole.parts,
    fluids,
    pressures: placed('pressure', ANY_KIND),
    velocities: placed('velocity'),
    impedances: placed('impedance'),
    radiating: placed('radiation'),
    absorbing: isDuct ? [...absorbing, ...open] : absorbing,
    open: isDuct ? [] : open,
    layers: patchesOf('layer', ['cells']),
    ports: placed('port').map(({ patches }, i) =>
      resolvePort(problem, domain, fluids, conditionsOfType(conditions, 'port')[i], patches),
    ),
    incident: incidents.length ? new IncidentField(incidents, domain, fluids, [...absorbing, ...open]) : undefined,
    sources: placed('source', ['cells']),
    pointSources: conditionsOfType(conditions, 'point-source').map((source) => ({
      ...source,
      ...resolvePointSource(domain, prober, source),
    })),
    initial: placed('initial', ['cells']),
    elastic: resolveSolids(problem, domain, whole.parts, order),
  }
}

function fluidsOf(
  { model, mesh }: AcousticProblem,
  parts: ReadonlyMap<CellBlock, AcousticPart>,
): Map<CellBlock, Fluid> {
  const byName = new Map<string, Fluid>()
  const fluids = new Map<CellBlock, Fluid>()
  for (const [block, part] of parts) {
    const name = part.material!
    if (!isFluid(model.materials[name])) continue
    const [first] = byName.values()
    const fluid = byName.get(name) ?? new Fluid(model, name, first)
    const place = placeOf(part, 'material')
    if (first && !first.depth !== !fluid.depth) {
      throw new InputError(
        place,
        'Sound and water waves cannot be mixed in one model.',
        'Give every fluid a "soundSpeed", or every one a "waterDepth".',
      )
    }
    if (fluid.depth && (mesh.dimension === 3 || model.physics.axisymmetric)) {
      throw new InputError(
        place,
        'Water waves are solved on a plan of the surface.',
        'Draw plane regions, or a channel as curves.',
      )
    }
    byName.set(name, fluid)
    fluids.set(block, fluid)
  }
  return fluids
}

/** A side lets sound out in one way only. */
function claim(claimed: Map<CellBlock, Condition>, condition: Condition, patches: readonly Patch[]): void {
  for (const { named } of patches) {
    const earlier = claimed.get(named!) ?? condition
    claimed.set(named!, condition)
    if (earlier === condition) continue
    throw new InputError(
      { ...placeOf(condition, 'on'), names: named!.names },
      `"${named!.names[0]}" is given both "${earlier.type}" and "${condition.type}".`,
      'Keep one of the two on that side.',
    )
  }
}

/** 1/Z at a point of a side. */
export function admittanceAt(
  { value }: ConditionOf<'impedance'>,
  points: Pick<CellPoints, 'value'>,
  q: number,
): Complex {
  const impedance: Complex = [points.value(coefficientOf(value.re), q), points.value(coefficientOf(value.im), q)]
  if (impedance[0] < 0) {
    throw new InputError(
      value.re.place,
      'An impedance with a negative real part would make sound.',
      'Give it a real part of 0 or more.',
    )
  }
  if (impedance.some(Boolean)) return divide([1, 0], impedance)
  throw new InputError(value.re.place, 'The impedance is 0.', 'For a soft side, use a "pressure" of 0.')
}

/** What an acoustic model lacks, or cannot mean in a study, as far as that shows without a mesh. */
import type { Fault } from '../../errors'
import { dimensionOf, missingConstants, missingFromParts } from '../../continuum/field-model'
import { emptyCondition } from '../../continuum/missing'
import { missingElasticConstants } from '../../continuum/solid'
import { placeOf } from '../../model/place'
import { isZero, type ComplexVarying } from '../../model/values'
import type { Analysis } from '../physics'
import { conditionsOfType, type Condition } from './conditions'
import { radiationFaults } from './radiation'
import type { AcousticModel, AcousticPart } from './schema'
import { hasSolids, isElastic } from './solids'

export function missing(model: AcousticModel, analysis?: Analysis): Fault[] {
  const { parts, conditions } = model.physics
  return [
    ...missingFromParts(model),
    ...parts.flatMap((part) =>
      isElastic(model, part) ? missingFromSolid(model, part, analysis) : missingFromFluid(model, part),
    ),
    ...conditions.flatMap((condition) => solidConditionFaults(model, condition)),
    ...conditions.flatMap((condition) => faultsOf(condition, analysis)),
    ...radiationFaults(model, analysis),
    ...missingForIncident(conditions),
    ...(analysis ? missingDrive(conditions, analysis) : []),
  ]
}

function missingFromSolid(model: AcousticModel, part: AcousticPart, analysis?: Analysis): Fault[] {
  const faults = [...missingElasticConstants(model, part), ...missingConstants(model, part, ['density'], 'a solid')]
  const fault = (cause: string, remedy: string): number =>
    faults.push({ place: placeOf(part, 'material'), cause, remedy })
  if (dimensionOf(model) === 1) {
    fault(
      `"${part.material}" is an elastic solid, which a duct cannot hold.`,
      'Give it a "soundSpeed", or draw regions.',
    )
  }
  if (model.physics.parts.some(({ material }) => model.materials[material ?? '']?.waterDepth)) {
    fault('Water waves cannot be coupled to an elastic solid.', 'Make the solid a void, whose sides are rigid.')
  }
  if (analysis?.frequencies?.includes(0))
    fault('A coupled solid is not solved at 0 Hz.', 'Start the frequencies above 0.')
  return faults
}

function solidConditionFaults(model: AcousticModel, condition: Condition): Fault[] {
  if (condition.type !== 'support' && condition.type !== 'traction') return []
  if (!hasSolids(model)) {
    const cause = `A "${condition.type}" acts on an elastic solid, and the model has none.`
    return [{ place: placeOf(condition), cause, remedy: 'On a fluid, use "velocity" or "pressure".' }]
  }
  const alongZ = condition.type === 'support' ? condition.uz : condition.tz
  if (alongZ && dimensionOf(model) < 3 && !isZero(alongZ)) {
    return [{ place: alongZ.re.place, cause: 'The model has no motion along z.', remedy: 'Remove it, or draw solids.' }]
  }
  return emptyCondition(condition, condition.type === 'support' ? ['ux', 'uy', 'uz', 'un'] : ['tx', 'ty', 'tz'])
}

function missingFromFluid(model: AcousticModel, part: AcousticPart): Fault[] {
  const material = part.material === undefined ? undefined : model.materials[part.material]
  const faults = missingConstants(
    model,
    part,
    material?.waterDepth ? ['density'] : ['density', 'soundSpeed'],
    'a fluid',
  )
  for (const key of ['fibre', 'normal', 'angle'] as const) {
    if (part[key] !== undefined)
      faults.push({ place: placeOf(part, key), cause: 'A fluid has no direction.', remedy: 'Remove it.' })
  }
  if (material?.density?.constant === 0) {
    faults.push({
      place: material.density.place,
      cause: 'The density of a fluid cannot be 0.',
      remedy: 'Give it a positive value.',
    })
  }
  if (material?.waterDepth && material.soundSpeed) {
    const cause = 'A fluid carries either sound or surface waves.'
    faults.push({ place: placeOf(material, 'waterDepth'), cause, remedy: 'Remove "soundSpeed" or "waterDepth".' })
  }
  if (part.section === undefined && dimensionOf(model) === 1 && !Object.keys(model.geometry.regions ?? {}).length) {
    faults.push({ place: placeOf(part, 'section'), cause: 'The duct has no section.', remedy: 'Choose one.' })
  }
  return faults
}

function complexValues(condition: Condition): ComplexVarying[] {
  return Object.values(condition).filter((value): value is ComplexVarying => typeof value === 'object' && 're' in value)
}

function faultsOf(condition: Condition, analysis?: Analysis): Fault[] {
  const faults: Fault[] = []
  const fault = (cause: string, remedy: string, place = placeOf(condition)): number =>
    faults.push({ place, cause, remedy })
  const { type } = condition
  for (const { re, im } of complexValues(condition)) {
    const parts = im ? [re, im] : [re]
    if (analysis?.type === 'transient' && im && im.constant !== 0) {
      fault('A complex value has no meaning in a transient study.', 'Give a real value.', im.place)
    }
    if (parts.some(({ uses }) => uses.time) && (type === 'impedance' || analysis?.type === 'harmonic')) {
      const cause =
        type === 'impedance'
          ? 'An impedance cannot depend on t.'
          : 'An amplitude cannot depend on t in a harmonic study.'
      fault(
        cause,
        type === 'impedance' ? 'Remove t.' : 'Put the formula of t in "history", which only transient studies use.',
        re.place,
      )
    }
    if ((type === 'incident' || type === 'port') && parts.some(({ uses }) => uses.space || uses.s)) {
      fault('The amplitude of a wave that enters cannot depend on position.', 'Give one value.', re.place)
    }
  }
  if (type === 'incident' && !condition.direction.some(Boolean)) {
    fault('The direction of the wave is zero.', 'Give one such as [1, 0].', placeOf(condition, 'direction'))
  }
  if (analysis?.type === 'modal' && (type === 'open' || type === 'port' || type === 'layer')) {
    fault(
      `With "${type}" the sound leaves the model, which then has no real modes.`,
      'Use a harmonic study, or hold the pressure there at 0.',
    )
  }
  if (analysis?.frequencies?.includes(0) && (type === 'open' || type === 'port')) {
    fault(`"${type}" has no meaning at 0 Hz.`, 'Start the frequencies above 0.')
  }
  return faults
}

function missingForIncident(conditions: readonly Condition[]): Fault[] {
  const [incident] = conditionsOfType(conditions, 'incident')
  if (!incident) return []
  const place = placeOf(incident)
  const rival = conditions.find(({ type }) => type === 'port' || type === 'layer')
  if (rival) {
    const remedy =
      rival.type === 'port'
        ? 'Give a port an "amplitude" instead.'
        : 'Remove the layer, or drive the model by a source.'
    return [{ place, cause: `An incident wave cannot pass a "${rival.type}".`, remedy }]
  }
  if (conditions.some(({ type }) => type === 'open' || type === 'absorbing')) return []
  return [
    {
      place,
      cause: 'The incident wave has no side to enter by.',
      remedy: 'Make the outer sides "open" or "absorbing".',
    },
  ]
}

function missingDrive(conditions: readonly Condition[], { type }: Analysis): Fault[] {
  const drives = (condition: Condition): boolean =>
    condition.type === 'initial'
      ? type === 'transient'
      : condition.type !== 'impedance' &&
        complexValues(condition).some((value) => condition.type !== 'support' || !isZero(value))
  if (type === 'modal' || conditions.some(drives) || conditions.some((condition) => condition.type === 'point-source'))
    return []
  const remedy = 'Add a source, a pressure, a vibrating wall, an incident wave or a port with an amplitude.'
  return [{ place: { key: ['physics', 'conditions'] }, cause: 'Nothing makes a wave.', remedy }]
}

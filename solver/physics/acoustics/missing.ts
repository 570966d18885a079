/** What an acoustic model lacks, or cannot mean in a study, as far as that shows without a mesh. */
import type { Fault } from '../../errors'
import { dimensionOf, missingConstants, missingFromParts } from '../../continuum/field-model'
import { placeOf } from '../../model/place'
import type { ComplexVarying } from '../../model/values'
import type { Analysis } from '../physics'
import { conditionsOfType, type Condition } from './conditions'
import type { AcousticModel, AcousticPart } from './schema'

export function missing(model: AcousticModel, analysis?: Analysis): Fault[] {
  const { parts, conditions } = model.physics
  return [
    ...missingFromParts(model),
    ...parts.flatMap((part) => missingFromPart(model, part)),
    ...conditions.flatMap((condition) => faultsOf(condition, analysis)),
    ...missingForIncident(conditions),
    ...(analysis ? missingDrive(conditions, analysis) : []),
  ]
}

function missingFromPart(model: AcousticModel, part: AcousticPart): Fault[] {
  const material = part.material === undefined ? undefined : model.materials[part.material]
  const faults = missingConstants(
    model,
    part,
    material?.waterDepth ? ['density'] : ['density', 'soundSpeed'],
    'a fluid',
  )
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
      : condition.type !== 'impedance' && complexValues(condition).length > 0
  if (type === 'modal' || conditions.some(drives) || conditions.some((condition) => condition.type === 'point-source'))
    return []
  const remedy = 'Add a source, a pressure, a vibrating wall, an incident wave or a port with an amplitude.'
  return [{ place: { key: ['physics', 'conditions'] }, cause: 'Nothing makes a wave.', remedy }]
}

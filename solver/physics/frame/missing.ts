/** What a frame still needs before it can be solved. */
import type { Fault } from '../../errors'
import type { Material } from '../../model/material'
import { placeOf } from '../../model/place'
import { varyingValues } from '../../sections/dimensions'
import type { Analysis } from '../physics'
import { ofType, type Condition } from './conditions'
import { methodOf } from './methods'
import { choicesOf, materialNames, materialsOf } from './model/zoning'
import type { FrameModel, FramePart } from './schema'

const fault = (entry: object, key: string, cause: string, remedy: string): Fault => ({
  place: placeOf(entry, key),
  cause,
  remedy,
})

/** The faults that keep the members from having sections. */
export function partFaults(model: FrameModel): Fault[] {
  return model.physics.parts.flatMap((part) =>
    choicesOf(part).flatMap((choice) => {
      const section = choice.section === undefined ? undefined : model.sections[choice.section]
      if (!section) return fault(part, 'section', 'The part has no section.', 'Choose one.')
      if (section.shape === 'general' && !section.I) {
        return fault(section, 'I', 'A member needs a second moment of area.', 'Give "I".')
      }
      return materialNames(section, choice.material).flatMap((name) =>
        name === undefined
          ? fault(part, 'material', 'The part has no material.', 'Choose one.')
          : elasticFaults(model.materials[name], part),
      )
    }),
  )
}

function elasticFaults(material: Material, part: FramePart): Fault[] {
  const { E, G, nu, orthotropic } = material
  if (orthotropic) {
    return E ? [fault(material, 'E', 'The material has both "E" and "orthotropic".', 'Keep one of them.')] : []
  }
  if (!E) return [fault(material, 'E', "The material has no Young's modulus.", 'Give "E".')]
  if (G || nu || methodOf(part).ignoresShear?.(part.method)) return []
  return [fault(material, 'nu', 'The material has no shear modulus.', 'Give "nu" or "G".')]
}

export function missing(model: FrameModel, analysis?: Analysis): Fault[] {
  const { conditions } = model.physics
  const faults = partFaults(model)
  if (faults.length === 0) faults.push(...constantFaults(model, analysis))
  faults.push(...conditions.flatMap((condition) => conditionFaults(model, condition)))
  const needsSupport = Object.values(model.studies).some(({ type }) =>
    ['static', 'envelope', 'buckling'].includes(type),
  )
  // With a study under way this is left to the search for mechanisms, which shows the motion.
  if (!analysis && needsSupport && ofType(conditions, 'support', 'spring').length === 0) {
    faults.push({
      place: { key: ['physics', 'conditions'] },
      cause: 'The frame has no supports, so it is a mechanism.',
      remedy: 'Add a support.',
    })
  }
  return faults
}

/** Densities and expansion coefficients may be 0. Only beside point masses may a density be left out. */
function constantFaults(model: FrameModel, analysis?: Analysis): Fault[] {
  const { parts, conditions } = model.physics
  const actsOn = (part: FramePart, type: 'gravity' | 'temperature' | 'moisture'): boolean => {
    const all = new Set(parts.flatMap(({ on }) => on))
    const elsewhere = (name: string): boolean =>
      !part.on.includes(name) && (all.has(name) || name in model.geometry.points)
    return ofType(conditions, type).some(({ on }) => !on?.every(elsewhere))
  }
  const vibrates = ['modal', 'harmonic', 'transient'].includes(analysis?.type ?? '')
  const pointMasses = ofType(conditions, 'mass').length > 0
  const anyOf = new Set(conditions.map(({ type }) => type))
  return parts.flatMap((part) => {
    const [weighed, heated, wetted] = (['gravity', 'temperature', 'moisture'] as const).map(
      (type) => anyOf.has(type) && actsOn(part, type),
    )
    return materialsOf(model, part).flatMap((name) => {
      const material = model.materials[name]
      const { density, alpha, beta, orthotropic: { alpha1, alpha2, beta1, beta2 } = {} } = material
      const lacks = (key: string, need: string): Fault =>
        fault(material, key, `The material has no "${key}", which ${need} needs.`, 'Give it; 0 is allowed.')
      if (!density && (weighed || (vibrates && !pointMasses)))
        return lacks('density', weighed ? 'self-weight' : 'vibration')
      if (heated && !alpha && (alpha1 === undefined || alpha2 === undefined))
        return lacks('alpha', 'a temperature change')
      if (wetted && !beta && (beta1 === undefined || beta2 === undefined)) return lacks('beta', 'a moisture change')
      return []
    })
  })
}

function conditionFaults(model: FrameModel, condition: Condition): Fault[] {
  if (condition.type === 'prestress') {
    const { tension, study } = condition
    if (!tension === (study === undefined))
      return [fault(condition, 'tension', 'A prestress has one source.', 'Give "tension" or "study".')]
    if (study === undefined || model.studies[study].type === 'static') return []
    return [fault(condition, 'study', `"${study}" is not a static study.`, 'Name a static one.')]
  }
  if (condition.type === 'support' && !condition.ux && !condition.uy && !condition.rz) {
    return [fault(condition, 'ux', 'The support holds nothing.', 'Give "ux", "uy" or "rz" a value; 0 fixes it.')]
  }
  if (!('case' in condition)) return []
  const { history, ...values } = condition
  if (history?.uses.space || history?.uses.s) {
    return [fault(condition, 'history', 'A history may depend on t only.', 'Put the rest in the load itself.')]
  }
  const atPoint = condition.type === 'support' || (condition.type === 'force' && condition.at === undefined)
  const along = atPoint && varyingValues(values).find(({ uses }) => uses.s)
  return along ? [{ place: along.place, cause: 'A point has no s.', remedy: 'Write it in x and y.' }] : []
}

import type { Fault } from '../errors'
import { withDefaults } from '../model/resolve'
import type { Model, PartInput } from '../model/model'
import { placeOf } from '../model/place'
import { physicsOf } from '../physics'
import type { Analysis, MethodInfo } from '../physics/physics'

export interface MethodChoice {
  readonly type: string
  readonly label: string
  /** What it is good for, in a line. */
  readonly summary: string
  /** Why it cannot serve the part; absent if it can. */
  readonly unavailable?: string
}

const typeOf = ({ schema }: MethodInfo): string => schema.shape.type.value

function methodOf(model: Model, type: string): MethodInfo {
  return physicsOf(model.physics.type).methods.find((method) => typeOf(method) === type)!
}

/** The parts that later ones have not wholly overridden. */
export function partsInForce({ physics: { parts } }: Model): PartInput[] {
  const lastOn = new Map(parts.flatMap((part) => part.on.map((name) => [name, part] as const)))
  return parts.filter((part) => part.on.some((name) => lastOn.get(name) === part))
}

function refusal(method: MethodInfo, model: Model, part: PartInput, analysis?: Analysis): string | undefined {
  if (analysis && !method.studies.includes(analysis.type)) return `it has no ${analysis.type} study`
  if (part.method.type === typeOf(method)) return method.refuses?.(model, part, analysis)
  const options = withDefaults(method.schema, typeOf(method), model.units) as PartInput['method'] | undefined
  if (!options) return undefined
  const tried = { ...part, method: options }
  const parts = model.physics.parts.map((other) => (other === part ? tried : other))
  return method.refuses?.({ ...model, physics: { ...model.physics, parts } }, tried, analysis)
}

/** Every method of the physics, with the reason why it cannot serve this part in these analyses. */
export function methodChoices(model: Model, part: PartInput, analyses: readonly Analysis[]): MethodChoice[] {
  return physicsOf(model.physics.type).methods.map((method) => {
    const { title = typeOf(method), description = '' } = method.schema.meta() ?? {}
    const reasons = (analyses.length ? analyses : [undefined]).map((analysis) => refusal(method, model, part, analysis))
    return { type: typeOf(method), label: title, summary: description, unavailable: reasons.find(Boolean) }
  })
}

export function methodFaults(model: Model, analysis?: Analysis): Fault[] {
  return partsInForce(model).flatMap((part) => {
    const reason = refusal(methodOf(model, part.method.type), model, part, analysis)
    if (!reason) return []
    const able = methodChoices(model, part, analysis ? [analysis] : []).flatMap(({ type, unavailable }) =>
      unavailable ? [] : [`"${type}"`],
    )
    return {
      place: { ...placeOf(part, 'method'), names: part.on },
      cause: `The method "${part.method.type}" cannot serve this model: ${reason}.`,
      remedy: able.length
        ? `Change that, or use ${able.slice(0, 3).join(' or ')}, which can.`
        : 'No other method of this physics can either: change the model or the study.',
    }
  })
}

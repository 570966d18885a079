import type { z } from 'zod'
import { InputError } from '../../errors'
import type { LineElement } from '../../maths/dispersion'
import { POSITIVE, choice, count, quantity, reference, variant } from '../../model/fields'
import type { Model, PartInput } from '../../model/model'
import { placeOf } from '../../model/place'
import { suggest } from '../../model/suggest'
import type { Analysis } from '../../physics/physics'
import { harmonicStudy } from '../harmonic'

const HIGHEST_ORDER = 20
const DEFAULT_ORDER = 2

export const dispersionSchema = variant(
  'dispersion',
  'Mesh adviser',
  'The phase that the mesh loses in a wave, and the size that meets a tolerance, without solving.',
  {
    study: reference('studies', 'Study', 'The harmonic study to advise; the first one, unless set.').optional(),
    frequency: quantity('frequency', 'Frequency', 'In place of the highest one of a study.', POSITIVE).optional(),
    order: count('Order', "That of the model's method, unless set.", { min: 1, max: HIGHEST_ORDER }).optional(),
    mass: choice(['consistent', 'lumped'], 'Mass', 'A lumped mass is for order 1.').default('consistent'),
    path: quantity(
      'length',
      'Path',
      "How far the wave travels; the model's diagonal, unless set.",
      POSITIVE,
    ).optional(),
    phaseError: quantity(
      'angle',
      'Phase error',
      'The phase that may be lost over the path; 1°, unless a tolerance is set.',
      POSITIVE,
    ).optional(),
    tolerance: quantity('none', 'Tolerance', 'The relative error of the wavenumber, in place of a phase error.', {
      above: 0,
      below: 1,
    }).optional(),
  },
)

export type DispersionSettings = z.output<typeof dispersionSchema>

/** The harmonic study whose mesh is judged. */
export function analysisFor(settings: DispersionSettings, { studies }: Model): Analysis {
  const { study, frequency } = settings
  for (const [one, other] of [
    ['frequency', 'study'],
    ['tolerance', 'phaseError'],
  ] as const) {
    if (settings[one] === undefined || settings[other] === undefined) continue
    throw new InputError(placeOf(settings, one), `The study has both "${one}" and "${other}".`, 'Keep one of them.')
  }
  if (frequency !== undefined) return { type: 'harmonic', frequencies: [frequency] }
  const harmonic = Object.keys(studies).filter((name) => studies[name].type === 'harmonic')
  const name = study ?? harmonic[0]
  if (name === undefined) {
    const remedy = 'Give it a "frequency", or add a harmonic study.'
    throw new InputError(placeOf(settings, 'frequency'), 'The adviser has no frequency to go by.', remedy)
  }
  if (!harmonic.includes(name)) {
    const remedy = harmonic.length ? suggest(name, harmonic) : 'Give a "frequency" instead.'
    throw new InputError(placeOf(settings, 'study'), `There is no harmonic study "${name}".`, remedy)
  }
  return harmonicStudy.analysis(studies[name] as Parameters<typeof harmonicStudy.analysis>[0])
}

export function elementFor(
  settings: DispersionSettings,
  parts: readonly PartInput[],
  warn: (message: string) => void,
): LineElement {
  const orders = parts.flatMap(({ method }) =>
    method.type === 'lagrange' && 'order' in method ? Number(method.order) : [],
  )
  const order = settings.order ?? (orders.length ? Math.max(...orders) : DEFAULT_ORDER)
  const other = parts.find(({ method }) => method.type !== 'lagrange')
  if (other) warn(`The figures are those of "lagrange" cells of order ${order}, and not of "${other.method.type}".`)
  if (settings.mass === 'consistent' || order === 1) return { order, lumped: settings.mass === 'lumped' }
  throw new InputError(
    placeOf(settings, 'mass'),
    `A lumped mass is analysed for order 1 only, and the order is ${order}.`,
    'Set "order" to 1, or remove "mass".',
  )
}

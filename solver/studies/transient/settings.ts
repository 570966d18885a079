import type { z } from 'zod'
import { InputError } from '../../errors'
import { POSITIVE, choice, count, flag, quantity, variant } from '../../model/fields'
import { LIMITS } from '../../model/limits'
import type { Model } from '../../model/model'
import { placeOf } from '../../model/place'
import type { MarchSettings } from '../../physics/discretisation'
import { dampingSchema, rayleighDamping } from '../damping'
import { loadFactors, loadFactorsSchema } from '../loads'

export const transientSchema = variant('transient', 'Transient', 'The response in time.', {
  duration: quantity('time', 'Duration', 'The history runs from 0 to here.', POSITIVE),
  step: quantity(
    'time',
    'Step',
    'Unless set, a stable one that keeps the time error below 0.5% of the peak.',
    POSITIVE,
  ).optional(),
  scheme: choice(
    ['auto', 'explicit', 'implicit', 'theta', 'two-theta'],
    'Scheme',
    'Auto is explicit where the cells and the step allow it. Implicit is stable at every step. Two-theta is for taut strings.',
  ).default('auto'),
  theta: quantity('none', 'θ', 'Of the theta and two-theta schemes: 1/4 for waves and 1/2 for diffusion, unless set.', {
    min: 0,
    max: 1,
  }).optional(),
  thetaSlow: quantity('none', 'θ of the prestress', 'Of the two-theta scheme: 1/12 unless set.', {
    min: 0,
    max: 0.5,
  }).optional(),
  loads: loadFactorsSchema.optional(),
  damping: dampingSchema.optional(),
  snapshots: count('Snapshots', 'The most instants whose fields are kept.', { min: 0, max: LIMITS.snapshots }).prefault(
    61,
  ),
  spectrum: flag('Spectrum', 'Adds the spectrum of each output, with its peaks.').default(false),
  pitches: count('Pitches', 'Predicts the pitch error that the step gives this many of the lowest modes.', {
    min: 1,
    max: LIMITS.modes,
  }).optional(),
})

export type TransientSettings = z.output<typeof transientSchema>

export function marchSettings(settings: TransientSettings, model: Model): MarchSettings {
  const { duration, step, theta, thetaSlow } = settings
  const scheme =
    settings.scheme !== 'auto'
      ? settings.scheme
      : thetaSlow !== undefined
        ? 'two-theta'
        : theta !== undefined
          ? 'theta'
          : 'auto'
  const unused =
    scheme === 'two-theta'
      ? undefined
      : thetaSlow !== undefined
        ? 'thetaSlow'
        : scheme !== 'theta' && theta !== undefined
          ? 'theta'
          : undefined
  if (unused)
    throw new InputError(
      placeOf(settings, unused),
      `The "${scheme}" scheme does not use "${unused}".`,
      'Remove it, or choose the scheme that does.',
    )
  return {
    duration,
    step,
    scheme,
    theta,
    thetaSlow,
    loads: loadFactors(model, settings.loads),
    damping: rayleighDamping(settings.damping),
  }
}

import { InputError } from '../../../errors'
import { placeOf } from '../../../model/place'
import { varyingValues } from '../../../sections/dimensions'
import type { Loading } from '../../../algorithms/operators'
import type { FrameModel } from '../schema'
import { viewOf, type Load } from './loads'

export function loadsOf(model: FrameModel): Load[] {
  return model.physics.conditions.filter((condition): condition is Load => 'case' in condition)
}

/** The key of a load's first complex value. */
export function complexKey(load: Load): string | undefined {
  return Object.entries(load).find(
    ([, value]) => typeof value === 'object' && 'im' in value && value.im && value.im.constant !== 0,
  )?.[0]
}

/** Refuses a complex load outside a harmonic study, and warns of a formula in t outside a transient one. */
export function checkLoadUse(
  model: FrameModel,
  { loads }: Loading,
  study: 'static' | 'harmonic' | 'transient',
  warn: (message: string) => void,
): void {
  const view = viewOf({ loads })
  for (const load of loadsOf(model).filter(view.factor)) {
    const key = study === 'harmonic' ? undefined : complexKey(load)
    if (key) {
      const remedy = 'Give it a real value, or put it in a case that this study leaves out.'
      throw new InputError(placeOf(load, key), 'A complex load needs a harmonic study.', remedy)
    }
    if (study !== 'transient' && varyingValues({ ...load, history: undefined }).some(({ uses }) => uses.time)) {
      warn(`A ${load.type} of the case "${load.case}" depends on t, and this study takes it at t = 0.`)
    }
  }
}

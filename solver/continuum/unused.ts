import { varyingValuesIn } from '../model/values'
import type { Problem } from '../physics/physics'

/** Warns of what a model says that the study cannot take as it was meant. */
export function warnOfUnusedValues({ model, analysis, warn }: Problem): void {
  if (analysis.type === 'transient') {
    const lossy = model.physics.parts.find(({ material }) => material && model.materials[material].lossFactor)
    if (lossy)
      warn(`The "lossFactor" of "${lossy.material}" acts only in harmonic studies. Give this study a "damping".`)
  } else if (analysis.type !== 'modal') {
    const timed = model.physics.conditions.find((condition) =>
      varyingValuesIn({ ...condition, history: undefined }).some(({ uses }) => uses.time),
    )
    if (timed) warn(`A "${timed.type}" condition depends on t, and this study takes it at t = 0.`)
  }
}

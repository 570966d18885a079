import { evaluateProject } from '../../solver/model/evaluate'
import { prepare } from '../../solver/run/prepare'

/** Solves a project at one angular frequency, and gives a reader of any quantity on the x axis, for error norms. */
export async function harmonicAlong(project, omega) {
  const model = evaluateProject({ camber: 1, ...project }, {})
  const analysis = { type: 'harmonic' as const, frequencies: [omega / (2 * Math.PI)] }
  const { discretisation } = await prepare(model, analysis, {}, { warn() {}, progress() {} })
  const state = discretisation.harmonic(omega, { default: 1 })
  return (quantity, x) => discretisation.probe({ quantity, at: [x, 0, 0] })(state)
}

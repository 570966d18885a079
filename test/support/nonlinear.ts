/** Short ways to write and run nonlinear studies of frames. */
import { frame } from './frames'
import { solve } from './solve'

export const large = (...stages) => ({ type: 'nonlinear', geometry: 'large', stages })
export const small = (...stages) => ({ type: 'nonlinear', geometry: 'small', stages })

/** A stage that drives one displacement through the values `to`. */
export const drive = (quantity, at, to, steps, loads = undefined) => ({
  control: { quantity, at, to: [to].flat() },
  steps,
  ...(loads && { loads }),
})

/** Solves `frame(settings)`. An output may be given as `[quantity, at]`. `last` holds the outputs of the last step. */
export async function trace({ outputs = {}, pictures = false, ...settings }) {
  const full = Object.entries(outputs).map(([name, output]) => [
    name,
    Array.isArray(output) ? { quantity: output[0], at: output[1] } : output,
  ])
  const result = await solve(frame({ ...settings, outputs: Object.fromEntries(full) }), { pictures })
  const last = Object.fromEntries(
    Object.entries(result.outputs).map(([name, values]) => [name, [values].flat().at(-1)]),
  )
  return { ...result, last }
}

/** As `trace`, for a study that must reach its end. */
export async function traceAll(settings) {
  const result = await trace(settings)
  if (result.failure) throw new Error(result.failure.cause)
  return result
}

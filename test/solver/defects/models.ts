export const output = (quantity, at) => ({ quantity, at })

/** A history at a time, between its steps. */
export function valueAt(result, name, time) {
  const place = time / result.times[1]
  const before = Math.min(Math.floor(place), result.times.length - 2)
  const values = result.outputs[name]
  return values[before] + (place - before) * (values[before + 1] - values[before])
}

export const peakOf = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0)

/** The largest difference between two histories, as a share of the peak of the second. */
export function gapBetween(result, reference, name) {
  const gaps = reference.times.map((time, i) => valueAt(result, name, time) - reference.outputs[name][i])
  return peakOf(gaps) / peakOf(reference.outputs[name])
}

export function energyDrift({ details }) {
  const { values } = details.energy
  return peakOf(values.map((value) => value / values[0] - 1))
}

export const FLUID = { density: 1, soundSpeed: 1 }
/** λ = 3.45 and μ = 2.04. */
export const SOLID = { density: 1, E: (2.04 * (3 * 3.45 + 2 * 2.04)) / 5.49, nu: 3.45 / (2 * 5.49) }

/** A plane wave model; a solid one if its first material is. `parts` maps further regions to materials. */
export function waveModel({
  method,
  size,
  material = FLUID,
  regions,
  curves = {},
  points = {},
  parts = {},
  conditions,
  study,
  outputs = {},
}) {
  return {
    geometry: { regions, curves, points },
    materials: { main: material, ...parts },
    physics: {
      ...(material.soundSpeed ? { type: 'acoustics' } : { type: 'elasticity', model: 'plane-strain' }),
      parts: [{ on: '*', material: 'main', method }, ...Object.keys(parts).map((on) => ({ on, material: on, method }))],
      conditions,
    },
    mesh: { size, ...(method.type === 'lagrange' && { cells: 'quad' }) },
    studies: { s: { type: 'transient', ...study } },
    outputs,
  }
}

export const rectangle = (min, max) => ({ type: 'rectangle', min, max })
export const line = (from, to) => ({ type: 'line', from, to })
export const hole = (center, radius) => ({ type: 'disc', center, radius, void: true })

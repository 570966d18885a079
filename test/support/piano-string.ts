/** The string D♯1 of Chabassier and Imperiale. */
import { PIN, beam, frame, support } from './frames'

const [LENGTH, AREA, DENSITY, TENSION, E, I, G, SHEAR] = [1.945, 1.31e-6, 44290, 1328, 2.02e11, 1.78e-13, 1e10, 0.95]

export const SOURCE = 'Chabassier and Imperiale'
export const about = (quantity, source = 'closed form') => ({
  method: 'prestressed string',
  case: 'piano string',
  quantity,
  source,
})

export function pianoString({ held = PIN, loads = [], ...settings }) {
  return frame({
    geometry: beam(LENGTH),
    material: { E, G, density: DENSITY },
    section: { shape: 'general', A: AREA, I, shearFactor: SHEAR },
    method: { type: 'lagrange', order: 4 },
    divisions: 300,
    conditions: [support(['A', 'B'], held), { type: 'prestress', on: 'beam', tension: TENSION }, ...loads],
    ...settings,
  })
}

/** Struck by a Gaussian pulse near one end, and heard near the other. */
export function struckString(study, [middle, width], settings = {}) {
  return pianoString({
    loads: [{ type: 'force', at: [0.127, 0], fy: `exp(-((t - ${middle})/${width})^2)` }],
    study: { type: 'transient', spectrum: true, ...study },
    outputs: { u: { quantity: 'uy', at: [1.885, 0] } },
    ...settings,
  })
}

export const nearest = (values, target) =>
  values.reduce((a, b) => (Math.abs(b - target) < Math.abs(a - target) ? b : a))
export const peakNear = ({ details }, target) =>
  nearest(
    details.peaks.u.map(({ frequency }) => frequency),
    target,
  )

/** The largest change of the energy after the pulse, relative. */
export function energyDrift({ details }) {
  const late = details.energy.values.filter((_, i) => details.energy.times[i] > 3e-3)
  return Math.max(...late) / Math.min(...late) - 1
}

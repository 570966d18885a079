/** The duct of Albella, Ben Dhia, Imperiale and Rodríguez: a background on (0, 9/4) and a patch on (3/4, 3). */
import { FLUID, line, output } from './models'

const Q = '((t + 4.5)*(t - 7.5))'
const PULSE = `14400*(3 - 2*t)/${Q}^2*exp(28800/${Q} + 800)`

export function pulse(t) {
  const q = (t + 4.5) * (t - 7.5)
  return t < 0 ? 0 : ((14400 * (3 - 2 * t)) / q ** 2) * Math.exp(28800 / q + 800)
}

export const VARIANTS = ['boundary-boundary', 'volume-boundary', 'boundary-volume', 'volume-volume']

export function paperDuct({ ties, order, cells: [background, patch], step, probes, layered = false, options = {} }) {
  const tail = layered
    ? { before: line([2.25, 0], [2.4, 0]), layer: line([2.4, 0], [2.6, 0]), after: line([2.6, 0], 'end') }
    : { tail: line([2.25, 0], 'end') }
  const patches = [{ holds: Object.keys(tail), margin: 1.5, size: 2.25 / patch }]
  const method = { type: 'arlequin', order, ties, patches, band: 0.5625, tieLength: 1, mass: 'consistent', ...options }
  const part = (on, material) => ({ on, material, section: 'pipe', method })
  return {
    geometry: { points: { start: [0, 0], end: [3, 0] }, curves: { head: line('start', [2.25, 0]), ...tail } },
    materials: { plain: FLUID, soft: { density: 4, soundSpeed: 0.5 } },
    sections: { pipe: { shape: 'circle', diameter: 0.1 } },
    physics: {
      type: 'acoustics',
      parts: [part('*', 'plain'), ...(layered ? [part('layer', 'soft')] : [])],
      conditions: [
        { type: 'pressure', on: 'start', value: PULSE },
        { type: 'absorbing', on: 'end' },
      ],
    },
    mesh: { local: [{ on: 'head', divisions: background }, ...(layered ? [{ on: 'layer', divisions: 60 }] : [])] },
    studies: { s: { type: 'transient', duration: 6, step } },
    outputs: Object.fromEntries(probes.map((x, i) => [`p${i}`, output('p', [x, 0])])),
  }
}

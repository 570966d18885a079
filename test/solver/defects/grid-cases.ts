/** The examples of Bécache, Rodríguez and Tsogka, with millimetres and microseconds taken as the units. */
import { solve } from '../../support/solve'
import { FLUID, SOLID, line, output, rectangle, waveModel } from './models'

export const BOX = { box: rectangle([0, 0], [10, 10]) }
export const DIAGONAL = [
  [5, 1],
  [9, 5],
]
export const LEVEL = [
  [2.171573, 2.171573],
  [7.828427, 2.171573],
]

const R = 'sqrt((x - 5)^2 + (y - 5)^2 + 1e-30)'
/** A ring of the Blackman-Harris window. */
function ring(width) {
  const wave = (k) => `cos(${k}*pi*${R}/${width})`
  return `(${R} < ${width} ? 0.1*(0.35875 - 0.48829*${wave(2)} + 0.14128*${wave(4)} - 0.01168*${wave(6)}) : 0)`
}

export const SOUND = { material: FLUID, conditions: [{ type: 'initial', value: ring(1) }] }

export function impact(hoop) {
  const vx = `${ring(1.5)}*((x - 5) - ${hoop}*(y - 5))/${R}`
  const vy = `${ring(1.5)}*((y - 5) + ${hoop}*(x - 5))/${R}`
  return { material: SOLID, conditions: [{ type: 'initial', vx, vy }] }
}

export const grid = (options = {}) => ({ type: 'fictitious-domain', ...options })

/** The centres of the cells from 0.2 to 1.97 behind a crack, within 1 of its perpendicular bisector. */
function shadow([from, to], size) {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1])
  const [tx, ty] = [0, 1].map((axis) => (to[axis] - from[axis]) / length)
  const centres = Array.from({ length: Math.round(10 / size) }, (_, i) => (i + 0.5) * size)
  return centres.flatMap((x) =>
    centres.flatMap((y) => {
      const [dx, dy] = [x - (from[0] + to[0]) / 2, y - (from[1] + to[1]) / 2]
      const behind = dx * ty - dy * tx
      return behind > 0.2 && behind < 1.97 && Math.abs(dx * tx + dy * ty) < 1 ? [[x, y]] : []
    }),
  )
}

/**
 * The RMS of the pressure or velocity in the shadow at `time`, and the result with any further outputs. Without `cut`
 * the crack is left out. The sides hold the field at zero, as in the paper.
 */
export async function inShadow({ source, crack, cut = true, size, step, time, options = {}, outputs = {} }) {
  const quantities = source.material === FLUID ? ['p'] : ['ux', 'uy']
  const probes = shadow(crack, size).flatMap((at, i) => quantities.map((name) => [`${name}_${i}`, output(name, at)]))
  const on = ['box.left', 'box.right', 'box.bottom', 'box.top']
  const held = source.material === FLUID ? { type: 'pressure', on, value: 0 } : { type: 'support', on, ux: 0, uy: 0 }
  const result = await solve(
    waveModel({
      material: source.material,
      conditions: [...source.conditions, held],
      method: grid(options),
      size,
      regions: BOX,
      curves: cut ? { crack: line(...crack) } : {},
      study: { duration: time + (quantities.length - 1) * step * 0.5, step },
      outputs: { ...Object.fromEntries(probes), ...outputs },
    }),
  )
  const last = (values) => (quantities.length === 1 ? values.at(-1) : values.at(-1) - values.at(-2))
  const squares = probes.reduce((sum, [name]) => sum + last(result.outputs[name]) ** 2, 0)
  return { rms: Math.sqrt(squares), result }
}

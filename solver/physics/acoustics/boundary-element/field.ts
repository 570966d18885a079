import type { Check } from '../../../results/result'
import type { Pressure } from '../fields'
import { moved } from '../plane/images'
import { pointwisePressure } from '../plane/results'
import type { Boundary } from './boundary'
import type { PanelState } from './equations'
import type { Panels } from './panels'
import { potentialAt } from './potentials'

/** Closer to a panel than this share of its length, the field is taken from the panel's own values. */
const SKIN = 0.02
const MISMATCH = 0.2

/** Each point costs an integral over all panels, so the points of the latest state are remembered. */
export function panelPressure(boundary: Boundary): Pressure<PanelState> {
  const shortest = boundary.panels.sides.reduce((least, { length }) => Math.min(least, length), Infinity)
  let latest: { state: PanelState; values: Map<string, Float64Array> } | undefined
  return pointwisePressure((state, { positions }, q) => {
    if (latest?.state !== state) latest = { state, values: new Map() }
    const [x, y] = [positions[3 * q], positions[3 * q + 1]]
    const grain = 1e-9 * Math.min(shortest, 1 / state.k)
    const key = `${Math.round(x / grain)} ${Math.round(y / grain)}`
    if (!latest.values.has(key))
      latest.values.set(key, onSkin(boundary.panels, state, x, y) ?? inFluid(boundary, state, x, y))
    return latest.values.get(key)!
  })
}

function inFluid({ panels, images }: Boundary, state: PanelState, x: number, y: number): Float64Array {
  const sums = new Float64Array(6)
  state.free(x, y, sums)
  for (const image of images) {
    const seen = potentialAt(panels, state.k, state, ...moved(image, x, y))
    const { xx, xy, yy, sign } = image
    for (let part = 0; part < 2; part++) {
      sums[part] += sign * seen[part]
      sums[2 + part] += sign * (xx * seen[2 + part] + xy * seen[4 + part])
      sums[4 + part] += sign * (xy * seen[2 + part] + yy * seen[4 + part])
    }
  }
  return sums
}

/** Serves also a point of the drawn fluid that a chord has cut off. */
function onSkin(panels: Panels, { pressure, slope }: PanelState, x: number, y: number): Float64Array | undefined {
  let nearest = { j: -1, distance: Infinity }
  for (let j = 0; j < panels.count; j++) {
    const side = panels.sides[j]
    if ((x - side.middle.x) ** 2 + (y - side.middle.y) ** 2 > side.length ** 2) continue
    const distance = side.distanceTo(x, y)
    if (distance < nearest.distance) nearest = { j, distance }
  }
  const { j, distance } = nearest
  if (j < 0) return undefined
  const side = panels.sides[j]
  const u = side.nearest(x, y)
  const { nx, ny, speed, ...foot } = side.at(u)
  const behind = (x - foot.x) * nx + (y - foot.y) * ny
  if (distance > SKIN * side.length && (behind < 0 || Math.abs(u) === 1)) return undefined
  const values = new Float64Array(6)
  for (const [i, part] of (['re', 'im'] as const).entries()) {
    const [p, change] = panels.along(pressure[part], j, u)
    const [q] = panels.along(slope[part], j, u)
    values[i] = p + behind * q
    values[2 + i] = q * nx - (change / speed) * ny
    values[4 + i] = q * ny + (change / speed) * nx
  }
  return values
}

/** The pressure is continuous, so what neighbouring panels disagree by at their joint shows the error. */
export function panelMismatch({ panels, conditions }: Boundary, { pressure }: PanelState): Check {
  let [jump, peak] = [0, 0]
  panels.following.forEach((next, j) => {
    peak = Math.max(peak, Math.hypot(pressure.re[j], pressure.im[j]))
    if (next < 0 || [j, next].some((panel) => conditions.of(panels.sides[panel]).pressures)) return
    const step = (part: Float64Array): number => panels.along(part, j, 1)[0] - panels.along(part, next, -1)[0]
    jump = Math.max(jump, Math.hypot(step(pressure.re), step(pressure.im)))
  })
  return {
    label: 'Greatest jump of the pressure between panels, relative',
    value: peak && jump / peak,
    limit: MISMATCH,
  }
}

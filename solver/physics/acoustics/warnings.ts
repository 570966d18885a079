import { dot, vectorAt } from '../../fem/vector3'
import { modulus } from '../../maths/complex'
import { signalOf } from './amplitude'
import { SMOOTH, describeExterior, type Exterior } from './exterior'
import type { Acoustics } from './resolve'

/** Says where a study takes a condition for less than it stands for. */
export function warnOfApproximations(acoustics: Acoustics): void {
  const { problem, domain, impedances, absorbing, open, ports, fluids, layers, elastic } = acoustics
  const { warn, analysis } = problem
  if (analysis.type === 'modal' && (impedances.length || absorbing.length)) {
    warn(
      'These are the modes with rigid walls in place of the impedance and absorbing sides. A harmonic study shows their effect.',
    )
  }
  if (analysis.type === 'modal' && elastic?.absorbing.length) {
    warn('These are the modes with the absorbing sides of the solids left free. A harmonic study shows their effect.')
  }
  if (analysis.type === 'harmonic' && open.length) {
    const exterior = describeExterior(acoustics, open)
    warnOfClosingWalls(acoustics, exterior)
    warnOfWallsInTheWay(acoustics, exterior)
  }
  if (analysis.type !== 'transient') return
  if ((open.length && !layers.length) || (ports.length && domain.mesh.dimension > 1)) {
    warn(
      'In a transient study an open side or a port absorbs to first order: it reflects nothing at normal incidence, but 17% at 45°. ' +
        'Move it farther out, or add a "layer" before it.',
    )
  }
  for (const { depth } of fluids.values()) {
    if (depth)
      warn(
        'A transient study moves all water waves at the speed of long ones, which suits wavelengths above 20 depths.',
      )
  }
  for (const { material } of acoustics.parts.values()) {
    if (problem.model.materials[material!].lossFactor)
      warn(`The loss factor of "${material}" acts in harmonic studies only. Give the study "damping" instead.`)
  }
  warnOfHeadStart(acoustics)
}

/** Beyond an open side the walls go on straight, which they cannot if they are in line with it or close in. */
function warnOfClosingWalls({ problem }: Acoustics, { vertices }: Exterior): void {
  const all = [...vertices.values()]
  const cosines = all.flatMap(({ normals, walls }) => walls.map(({ normal }) => dot(normal, normals[0])))
  const flat = all.every(({ normals }) => dot(normals[0], all[0].normals[0]) > 0.999)
  const closing = flat && cosines.reduce((sum, cosine) => sum + cosine, 0) > 0.02 * cosines.length
  if (!closing && cosines.every((cosine) => cosine < SMOOTH)) return
  problem.warn(
    'An open side ends on a wall that is in line with it or closes in, so what lies beyond is a channel and not open space. ' +
      'For an opening into open space, draw some of the fluid outside it and make the outline of that open.',
  )
}

/** Only the scattered part goes on beyond an open side, so the incident part must by itself suit the walls there. */
function warnOfWallsInTheWay({ incident, problem }: Acoustics, { vertices }: Exterior): void {
  if (!incident) return
  const omega = 2 * Math.PI * problem.analysis.frequencies!.at(-1)!
  const loads = Object.fromEntries(incident.waves.map(({ condition }) => [condition.case, 1]))
  const wave = incident.under({ loads, omega })
  const size = Math.max(
    ...incident.waves.map(({ condition: { amplitude } }) =>
      Math.hypot(amplitude.re.at(0, 0), amplitude.im?.at(0, 0) ?? 0),
    ),
  )
  const k = modulus(incident.fluid.wavenumber(omega))
  for (const { position, walls } of vertices.values()) {
    const misfits = walls.map(({ soft, normal }) =>
      soft ? modulus(wave.pressure(position)) : modulus(wave.slope(position, normal)) / k,
    )
    if (misfits.every((misfit) => misfit < 1e-3 * size)) continue
    problem.warn(
      'The incident wave meets a wall that goes on beyond the open sides, and its reflection from there is left out. ' +
        'Add that reflection as a second incident wave.',
    )
  }
}

/** The fluid starts from rest, so a wave that has already come in at t = 0 is cut short. */
function warnOfHeadStart({ incident, domain, problem }: Acoustics): void {
  const { coordinates } = domain.mesh
  for (const { condition, direction } of incident?.waves ?? []) {
    let lead = 0
    for (let vertex = 0; 3 * vertex < coordinates.length; vertex++) {
      lead = Math.max(lead, -dot(direction, vectorAt(coordinates, vertex)) / Number(incident!.fluid.speed))
    }
    const peakUpTo = (end: number): number =>
      Math.max(
        ...Array.from({ length: 2000 }, (_, i) =>
          Math.abs(signalOf(condition, { [condition.case]: 1 }, (i * end) / 2000)),
        ),
      )
    if (
      lead <= 1e-9 * problem.analysis.duration! ||
      peakUpTo(lead) <= 1e-3 * peakUpTo(lead + problem.analysis.duration!)
    )
      continue
    problem.warn(
      `The incident wave's history is that at the origin, so part of it has entered the model before t = 0 and is lost. ` +
        `Delay it by ${Number(lead.toPrecision(3))} s.`,
    )
  }
}

/**
 * An element reads its forces from its strains. The true force F = N t − V n has F′ + p − ρA ü = 0, and the element's has
 * the right mean; so what F + ∫(p − ρA ü) varies by along an element is the error of its forces.
 */
import type { Check } from '../../../results/result'
import { ofType } from '../conditions'
import { lengthOf } from '../elements/element'
import { restraintOf } from '../model/cross-section'
import { typedTension } from '../structure/geometric'
import { StatePart, type FrameState } from '../structure/state'
import type { PlacedElement, Structure } from '../structure/structure'
import { EnrichedElement } from './element'

/** The error of a natural frequency is of the second order in that of the forces. */
const LIMITS = { response: 0.02, mode: 0.1 }
const POINTS = { least: 40, perWave: 12 }
/** A point load or a step may lie this close to an end, as a share of the element. */
const MARGIN = 1.5e-3
/** N and V are each measured against at least this share of the other, and of what a restrained heating would cause. */
const MINOR = 0.01
/** A smaller strain, relative to the displacement over the length, is round-off. */
const ROUND_OFF = 1e-10

/** The largest magnitudes on one element, of N and of V. */
interface Survey {
  readonly errors: number[]
  readonly sizes: number[]
}

export function forceErrorChecks(structure: Structure, state: FrameState): Check[] {
  const parts = (state.values.im ? (['re', 'im'] as const) : (['re'] as const)).map(
    (part) => new StatePart(structure, state, part),
  )
  // The force that a study leaves in a member is not known here.
  const judged = parts[0].structure.elements.filter(
    ({ element }) =>
      element instanceof EnrichedElement && !ofType(element.member.conditions, 'prestress').some(({ study }) => study),
  )
  if (judged.length === 0) return []
  const surveys = judged.map((placed) => survey(placed, parts))
  const sizes = [0, 1].map((k) => surveys.reduce((most, own) => Math.max(most, own.sizes[k]), 0))
  const shares = surveys.map(({ errors }) => Math.max(...errors.map((error, k) => error && error / sizes[k])))
  const value = shares.reduce((a, b) => Math.max(a, b))
  const remedy = `Refine the mesh of "${judged[Math.max(0, shares.indexOf(value))].element.member.name}".`
  const limit = state.eigenvalue ? LIMITS.mode : LIMITS.response
  return [{ label: 'Estimated error of the axial and shear forces, relative', value, limit, remedy }]
}

function survey({ element, index }: PlacedElement, parts: readonly StatePart[]): Survey {
  const { member, from, to } = element
  const { omega, eigenvalue = 0, damping } = parts[0].state
  const [square, drag] = omega === undefined ? [eigenvalue, 0] : [omega ** 2, omega * (damping?.mass ?? 0)]
  const count = Math.max(POINTS.least, Math.ceil((POINTS.perWave * (element as EnrichedElement).phase) / (2 * Math.PI)))
  const step = (1 - 2 * MARGIN) / count
  const stations = Array.from({ length: count + 1 }, (_, i) => member.station(from + (to - from) * (MARGIN + i * step)))
  const sections = stations.map((station) => member.section(station))
  const states = parts.map((part) => part.field(index)).map((field) => stations.map(({ s }) => field(s)))
  const [tension, length] = [typedTension(member), member.path.length]
  const sizes = [0, 0]
  const defects = parts.map((part, p) => {
    const { line, freeStrain } = part.load(member)
    const [forces, loads] = [0, 1].map((): number[][] => [[], []])
    stations.forEach((station, i) => {
      const [{ tx, ty }, { mass, massMoment, EA, GA }] = [station, sections[i]]
      const { ux, uy, rz, N, V, M } = states[p][i]
      const acceleration = (key: 'ux' | 'uy' | 'rz'): number =>
        -square * states[p][i][key] + (p === 0 ? drag : -drag) * (states[1 - p]?.[i][key] ?? 0)
      const across = (tension?.(station) ?? 0) * (rz - V / GA) - V
      const [px, py] = line?.(station) ?? [0, 0]
      forces[0].push(N * tx - across * ty)
      forces[1].push(N * ty + across * tx)
      loads[0].push(px - mass * acceleration('ux') + massMoment * acceleration('rz') * tx)
      loads[1].push(py - mass * acceleration('uy') + massMoment * acceleration('rz') * ty)
      const [freeN, freeM] = restraintOf(sections[i], freeStrain?.(station))
      const minor = MINOR * Math.hypot(N, across, freeN, freeM / length)
      const floor = Math.max(minor, Math.abs(M) / length, (ROUND_OFF * EA * Math.hypot(ux, uy)) / lengthOf(element))
      sizes[0] = Math.max(sizes[0], floor, Math.abs(N), Math.abs(V))
      sizes[1] = Math.max(sizes[1], floor, Math.abs(V), Math.abs(across))
    })
    return forces.map((force, axis) => unbalanced(force, loads[axis], step * lengthOf(element)))
  })
  const largest = (direction: (i: number) => number[]): number =>
    stations.reduce((most, _, i) => {
      const [x, y] = direction(i)
      return Math.max(most, Math.hypot(...defects.map(([dx, dy]) => dx[i] * x + dy[i] * y)))
    }, 0)
  const errors = [largest((i) => [stations[i].tx, stations[i].ty]), largest((i) => [-stations[i].ty, stations[i].tx])]
  return { errors, sizes }
}

/** force + ∫ load, less its mean, at evenly spaced points. Each step integrates the cubic through the four nearest. */
function unbalanced(force: readonly number[], load: readonly number[], step: number): number[] {
  const last = load.length - 1
  const atEnd = (i: number, way: number): number =>
    9 * load[i] + 19 * load[i + way] - 5 * load[i + 2 * way] + load[i + 3 * way]
  const before = (i: number): number =>
    i === 1 ? atEnd(0, 1) : i === last ? atEnd(last, -1) : 13 * (load[i - 1] + load[i]) - load[i - 2] - load[i + 1]
  let integral = 0
  const sums = force.map((value, i) => value + (integral += i && (step * before(i)) / 24))
  const mean = (sums.reduce((a, b) => a + b) - (sums[0] + sums[last]) / 2) / last
  return sums.map((sum) => sum - mean)
}

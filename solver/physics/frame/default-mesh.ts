/** The mesh that a study needs, from bounds on the waves that it will meet. */
import type { MeshRequest } from '../../mesh/mesh'
import { valueAt } from '../../sections/dimensions'
import type { Analysis } from '../physics'
import { ofType } from './conditions'
import { methodOf } from './methods'
import type { Layout } from './model/layout'
import type { Member, Run } from './model/member'
import type { MeshNeed } from './model/mesh-need'
import type { FrameModel } from './schema'
import type { Structure } from './structure/structure'

const MOST_CELLS = 2000
const TOLERANCES = { static: 4e-4, modal: 4e-4, buckling: 4e-4, harmonic: 1e-4, transient: 1e-3, nonlinear: 4e-4 }
/** A transient study resolves this many modes, and this many cycles within its duration. */
const TRANSIENT_MODES = 12
const TRANSIENT_CYCLES = 10
/** The boundary layer of a string matters little once it is this thin. */
const MOST_PRESTRESS_PHASE = 150
const STUDY_PRESTRESS_PHASE = 30

/** A run's slownesses: ρA over EA, kGA and EI, the least or greatest along it. */
interface Medium {
  readonly length: number
  readonly turn: number
  readonly axial: number
  readonly shear: number
  readonly bending: number
  /** EI/kGA */
  readonly shearLength2: number
  /** Tension over EI. */
  readonly tension: number
}

export function defaultMesh(model: FrameModel, layout: Layout, analysis: Analysis): MeshRequest {
  const omega = highestFrequency(layout, analysis)
  const lumped =
    analysis.type === 'modal' &&
    Object.values(model.studies).some((study) => 'mass' in study && study.mass === 'lumped')
  const curveDivisions = new Map<string, number>()
  for (const member of layout.members) {
    const cells = member.runs.map((run) => cellsOf(member, run, analysis, omega, TOLERANCES[analysis.type], lumped))
    if (cells.every((count) => count === 1)) continue
    const even = Math.max(...member.runs.map(({ from, to }, i) => (cells[i] > 1 ? cells[i] / (to - from) : 1)))
    curveDivisions.set(member.name, Math.ceil(Math.min(even, 4 * cells.reduce((sum, count) => sum + count))))
  }
  return { order: 2, linesOnly: true, defaultDivisions: 1, curveDivisions }
}

/** A member whose mesh may put a vibration at this angular frequency more than 2 % off. */
export function coarseMember(structure: Structure, analysis: Analysis, omega: number): Member | undefined {
  return structure.layout.members.find((member) => {
    const needed = member.runs.map((run) => cellsOf(member, run, analysis, omega, 0.02, false, true))
    return needed.reduce((sum, count) => sum + count) > structure.cellCounts.get(member)!
  })
}

function cellsOf(
  member: Member,
  run: Run,
  analysis: Analysis,
  omega: number,
  tolerance: number,
  lumped: boolean,
  wavesOnly = false,
): number {
  const { length, turn, shearLength2, ...medium } = mediumOf(member, run, Math.max)
  const fromStudy = ofType(member.conditions, 'prestress').some(({ study }) => study) && omega > 0
  // No buckling mode is shorter than the same mode of a run that is clamped at both ends.
  const mode = analysis.type === 'buckling' ? Math.PI * ((analysis.modes ?? 1) + (turn ? 2 : 1)) : 0
  const layer = Math.min(MOST_PRESTRESS_PHASE, length * Math.sqrt(medium.tension))
  const buckling = wavesOnly ? 0 : Math.max(mode, layer, fromStudy ? STUDY_PRESTRESS_PHASE : 0)
  const shearRatio = shearLength2 * (buckling / length) ** 2
  const need: MeshNeed = {
    analysis,
    member,
    length,
    turn,
    omega,
    axial: omega * length * Math.sqrt(medium.axial),
    shear: omega * length * Math.sqrt(medium.shear),
    bending: length * bendingWavenumber(medium, omega),
    buckling,
    shearShare: shearRatio / (1 + shearRatio),
    lumped,
    tolerance,
  }
  const { method } = member.part
  if (wavesOnly && omega === 0) return 1
  const cells = methodOf(member.part).divisions(need, method)
  return wavesOnly ? cells : Math.min(MOST_CELLS, cells)
}

function mediumOf(member: Member, { from, to }: Run, pick: (...values: number[]) => number): Medium {
  const prestresses = ofType(member.conditions, 'prestress')
  const count = member.prismatic && member.straight && prestresses.length === 0 ? 1 : 8
  const stations = Array.from({ length: count }, (_, i) => member.station(from + ((to - from) * (i + 0.5)) / count))
  const sections = stations.map((station) => member.section(station))
  const length = member.path.length * (to - from)
  const slender = methodOf(member.part).ignoresShear?.(member.part.method)
  const tensions = stations.map((station, i) =>
    prestresses.reduce(
      (sum, { tension }) => sum + (tension ? Math.abs(valueAt(tension, station)) / sections[i].EI : 0),
      0,
    ),
  )
  return {
    length,
    turn: stations.reduce((sum, { curvature }) => sum + (Math.abs(curvature) * length) / count, 0),
    axial: pick(...sections.map(({ mass, EA }) => mass / EA)),
    shear: slender ? 0 : pick(...sections.map(({ mass, GA }) => mass / GA)),
    bending: pick(...sections.map(({ mass, EI }) => mass / EI)),
    shearLength2: slender ? 0 : Math.max(...sections.map(({ EI, GA }) => EI / GA)),
    tension: Math.max(...tensions),
  }
}

/** The root of EI k⁴ + T k² = ρA ω². */
function bendingWavenumber({ bending, tension }: Pick<Medium, 'bending' | 'tension'>, omega: number): number {
  const inertia = bending * omega * omega
  return inertia && Math.sqrt((2 * inertia) / (tension + Math.sqrt(tension * tension + 4 * inertia)))
}

function highestFrequency(layout: Layout, { type, modes = 1, frequencies = [], duration = 1 }: Analysis): number {
  if (type === 'harmonic') return 2 * Math.PI * frequencies.reduce((most, frequency) => Math.max(most, frequency), 0)
  if (type === 'modal') return frequencyBound(layout, modes)
  if (type !== 'transient') return 0
  return Math.max(frequencyBound(layout, TRANSIENT_MODES), (2 * Math.PI * TRANSIENT_CYCLES) / duration)
}

/** Clamping every joint can only raise a frequency, and the modes of clamped runs are easily counted. */
function frequencyBound(layout: Layout, modes: number): number {
  const media = layout.members
    .flatMap((member) => member.runs.map((run) => mediumOf(member, run, meanOfRoots)))
    .filter(({ axial }) => axial > 0)
  if (media.length === 0) return 0
  const modesBelow = (omega: number): number =>
    media.reduce((sum, medium) => {
      const bending = (medium.length * bendingWavenumber(medium, omega)) / Math.PI - (medium.turn ? 1.5 : 0.51)
      return (
        sum + Math.floor(Math.max(0, bending)) + Math.floor((omega * medium.length * Math.sqrt(medium.axial)) / Math.PI)
      )
    }, 0)
  let high = ((modes + 1) * Math.PI) / (media[0].length * Math.sqrt(media[0].axial))
  while (modesBelow(high / 2) >= modes) high /= 2
  for (let step = 2 ** 0.5; step > 1.02; step **= 0.5) if (modesBelow(high / step) >= modes) high /= step
  return high
}

/** The slowness that gives the mean wavenumber of a bending wave. */
function meanOfRoots(...values: number[]): number {
  return (values.reduce((sum, value) => sum + value ** 0.25, 0) / values.length) ** 4
}

import type { Path } from '../../../geometry/path'
import type { Varying } from '../../../model/values'
import { valueAt, type Where } from '../../../sections/dimensions'
import type { Condition } from '../conditions'
import type { FramePart } from '../schema'
import { findJumps, merged, resolvingBreaks } from '../../../maths/breaks'
import type { CrossSection } from './cross-section'
import type { Zoning } from './zoning'

/** A place on the axis of a member, with its unit tangent. The normal n is (−ty, tx). */
export interface Station extends Where {
  readonly tx: number
  readonly ty: number
  readonly curvature: number
}

/** A stretch of a member between two joints of the drawing. */
export interface Run {
  readonly from: number
  readonly to: number
  /** The vertices at its ends. */
  readonly start: number
  readonly end: number
}

/** One drawn curve, with what it is made of and the conditions that name it. Positions on it are given by s. */
export class Member {
  readonly conditions: Condition[] = []
  /** Where forces act between its joints. */
  readonly loadPoints: number[] = []
  private last?: { s: number; section: CrossSection }
  private knownJumps?: readonly number[]
  private knownBreaks?: readonly number[]

  constructor(
    readonly name: string,
    readonly names: readonly string[],
    readonly path: Path,
    readonly runs: readonly Run[],
    readonly part: FramePart,
    readonly zoning: Zoning,
  ) {}

  get straight(): boolean {
    return this.path.kind === 'line'
  }

  /** Its section and material are the same all along. */
  get prismatic(): boolean {
    return this.zoning.uniform !== undefined
  }

  /** Some load is spread along it. */
  get spreadLoaded(): boolean {
    return this.conditions.some(({ type }) => type === 'line-load' || type === 'gravity')
  }

  station(s: number): Station {
    const [point, tangent] = [this.path.point(s), this.path.tangent(s)]
    return { s, x: point[0], y: point[1], tx: tangent[0], ty: tangent[1], curvature: this.path.curvature(s) }
  }

  section(where: Where): CrossSection {
    if (this.zoning.uniform) return this.zoning.uniform
    if (this.last?.s !== where.s) this.last = { s: where.s, section: this.zoning.section(where) }
    return this.last.section
  }

  /** Where its section or material changes abruptly. */
  get jumps(): readonly number[] {
    if (this.prismatic) return NONE
    const { zoning } = this
    return (this.knownJumps ??= merged(
      findJumps((s) => zoning.zoneAt(this.station(s))),
      ...this.valueProfiles().map((profile) => findJumps(profile)),
      ...zoning.values.flat().map((value) => this.tabulatedBreaks(value, true)),
    ))
  }

  /** Its axis and its flexibility are smooth between these. */
  get breaks(): readonly number[] {
    return (this.knownBreaks ??= this.findBreaks())
  }

  /** A value along this member is smooth between these, and jumps at `jumps`. */
  profileOf(value: Varying, time: number): { jumps: number[]; breaks: number[] } {
    const profile = (s: number): number => valueAt(value, this.station(s), time)
    const jumps = merged(findJumps(profile), this.tabulatedBreaks(value, true))
    return { jumps, breaks: resolvingBreaks(profile, merged(jumps, this.tabulatedBreaks(value, false))) }
  }

  private findBreaks(): readonly number[] {
    const { path, zoning } = this
    const circular = path.kind === 'line' || path.kind === 'arc'
    if (circular && this.prismatic) return NONE
    const knots = path.kind === 'spline' ? path.pieces.slice(1).map(([start]) => path.nearest(start).s) : []
    const profiles = this.valueProfiles()
    if (!circular) profiles.push((s) => 3 + path.tangent(s)[0] + 0.7 * path.tangent(s)[1])
    if (!this.prismatic) profiles.push((s) => 1 / this.section(this.station(s)).EI)
    const rows = zoning.values.flat().map((value) => this.tabulatedBreaks(value, false))
    return profiles.reduce((known, profile) => resolvingBreaks(profile, known), merged(knots, this.jumps, ...rows))
  }

  /** Each value that varies, and 0 outside its zone. */
  private valueProfiles(): ((s: number) => number)[] {
    return this.zoning.values.flatMap((values, zone) =>
      values.map((value) => (s: number) => {
        const station = this.station(s)
        return this.zoning.zoneAt(station) === zone ? valueAt(value, station) : 0
      }),
    )
  }

  /** The rows of a table, as s. Rows in x or y are placed on straight members only; others are found by search. */
  private tabulatedBreaks(value: Varying, jumpsOnly: boolean): number[] {
    const { of, at = [] } = value.breaks ?? {}
    const [start, end] = [this.station(0), this.station(1)]
    if (of !== 's' && !(this.straight && (of === 'x' || of === 'y'))) return []
    const rows = at.map((row) => (row - start[of]) / (end[of] - start[of])).filter((s) => s > 1e-9 && s < 1 - 1e-9)
    const read = (s: number): number => valueAt(value, this.station(s))
    const steps = (s: number): boolean =>
      Math.abs(read(s + 1e-12) - read(s - 1e-12)) > 0.9 * Math.abs(read(s + 1e-9) - read(s - 1e-9))
    return jumpsOnly ? rows.filter(steps) : rows
  }
}

const NONE: readonly number[] = []

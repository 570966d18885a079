import { TripletBuilder, type SparseMatrix } from '../../../linalg'
import { pointsOn, type Field, type FrameElement, type MemberLoad, type Triple } from '../elements/element'
import { integrate } from '../elements/quadrature'
import { RESOLVING_ORDER, cutsBetween } from '../../../maths/breaks'
import { restraintOf, type Rigidity } from '../model/cross-section'
import type { Member, Station } from '../model/member'
import { Grid, stencilOf, type Point } from './grid'

function forcesOf({ EA, ES, EI, GA }: Rigidity, [strain, shear, curvature]: Triple): Triple {
  return [EA * strain - ES * curvature, GA * shear, EI * curvature - ES * strain]
}

/** A whole run of cells as one element. Its own unknowns are those of the cells, and its rows are their balances. */
export class FiniteVolumeElement implements FrameElement {
  readonly unsymmetric = true
  readonly roughBalance = true
  readonly from: number
  readonly to: number
  readonly internal: number
  readonly pieces: number
  private readonly grid: Grid

  constructor(
    readonly member: Member,
    cuts: readonly number[],
    width: 2 | 4,
  ) {
    this.from = cuts[0]
    this.to = cuts.at(-1)!
    this.internal = 3 * (cuts.length - 1)
    this.pieces = 2 * (cuts.length - 1)
    this.grid = new Grid(member, cuts, width)
  }

  stiffness(): SparseMatrix {
    const { grid, member } = this
    const T = this.builder()
    grid.faces.forEach((station, face) => {
      const section = member.section(station)
      for (const { unknown, strains } of grid.influences(face)) {
        grid.spread(face, forcesOf(section, strains), (row, value) => T.add(row, unknown, value))
      }
    })
    return T.toMatrix()
  }

  elasticForce(values: Float64Array): Float64Array {
    const force = new Float64Array(values.length)
    this.grid.faces.forEach((_, face) =>
      this.grid.spread(face, this.faceForces(face, values), (i, value) => (force[i] += value)),
    )
    return force
  }

  mass(): SparseMatrix {
    const M = this.builder()
    for (const point of this.cells()) {
      const { slot, length, tx, ty } = point
      const { mass, massMoment, rotary } = this.member.section(point)
      ;[mass, mass, rotary].forEach((inertia, k) => M.add(slot + k, slot + k, length * inertia))
      for (const [k, along] of massMoment ? [tx, ty].entries() : []) {
        M.add(slot + k, slot + 2, -length * massMoment * along)
        M.add(slot + 2, slot + k, -length * massMoment * along)
      }
    }
    return M.toMatrix()
  }

  lumpedMass(): Float64Array {
    const lumps = new Float64Array(6 + this.internal)
    for (const point of this.cells())
      lumps.fill(point.length * this.member.section(point).mass, point.slot, point.slot + 2)
    return lumps
  }

  load(load: MemberLoad): Float64Array {
    const { grid, member } = this
    const nodal = new Float64Array(6 + this.internal)
    const apply = ({ slot, pivot }: Point, { x, y }: Station, [fx, fy, mz]: Triple): void => {
      nodal[slot] += fx
      nodal[slot + 1] += fy
      nodal[slot + 2] += mz + (x - pivot[0]) * fy - (y - pivot[1]) * fx
    }
    const { line, freeStrain } = load
    for (const [cell, point] of line ? this.cells().entries() : []) {
      const cuts = cutsBetween(grid.cuts[cell], grid.cuts[cell + 1], load.breaks)
      if (cuts.length > 2) {
        integrate(member, cuts, RESOLVING_ORDER, (station, weight) => {
          const [px, py, m] = line!(station)
          apply(point, station, [weight * px, weight * py, weight * m])
        })
      } else {
        const [px, py, m] = line!(point)
        apply(point, point, [point.chord * px, point.chord * py, point.length * m])
      }
    }
    // A force is left inside a run only if it is a hair from one of its ends.
    for (const { s, force } of pointsOn(this, load)) {
      apply(grid.points.at(s - this.from < this.to - s ? 0 : -1)!, member.station(s), force)
    }
    for (const [face, station] of freeStrain ? grid.faces.entries() : []) {
      const [N0, M0] = restraintOf(member.section(station), freeStrain!(station))
      grid.spread(face, [N0, 0, M0], (i, value) => (nodal[i] += value))
    }
    return nodal
  }

  /** Each face gains the transverse force N·slope. */
  geometricStiffness(axial: (station: Station) => number): SparseMatrix {
    const { grid } = this
    const K = this.builder()
    grid.faces.forEach((station, face) => {
      const N = axial(station)
      for (const { unknown, slope } of grid.influences(face)) {
        grid.spread(face, [0, N * slope, 0], (row, value) => K.add(row, unknown, value), false)
      }
    })
    return K.toMatrix()
  }

  /** Displacements are interpolated between the points, and forces between the faces. */
  field(values: Float64Array, { freeStrain }: MemberLoad): Field {
    const { grid, member } = this
    const known = new Map<number, Triple>()
    const forcesAt = (face: number): Triple => {
      if (known.has(face)) return known.get(face)!
      const [N, Q, M] = this.faceForces(face, values)
      const [N0, M0] = restraintOf(member.section(grid.faces[face]), freeStrain?.(grid.faces[face]))
      return known.set(face, [N - N0, Q, M - M0]).get(face)!
    }
    return (s) => {
      let [u, w, rz, N, V, M] = [0, 0, 0, 0, 0, 0]
      const points = stencilOf(grid.pointPositions, grid.width, s)
      points.values.forEach((share, k) => {
        const { slot, tx, ty } = grid.points[points.first + k]
        u += share * (values[slot] * tx + values[slot + 1] * ty)
        w += share * (values[slot + 1] * tx - values[slot] * ty)
        rz += share * values[slot + 2]
      })
      const faces = stencilOf(grid.cuts, grid.width, s)
      faces.values.forEach((share, k) => {
        const forces = forcesAt(faces.first + k)
        N += share * forces[0]
        V -= share * forces[1]
        M += share * forces[2]
      })
      const { tx, ty } = member.station(s)
      return { ux: u * tx - w * ty, uy: u * ty + w * tx, rz, N, V, M }
    }
  }

  interpolate(motion: (station: Station) => Triple): Float64Array {
    return Float64Array.from(this.cells().flatMap(motion))
  }

  private faceForces(face: number, values: Float64Array): Triple {
    const sum: [number, number, number] = [0, 0, 0]
    for (const { unknown, strains } of this.grid.influences(face)) {
      for (let k = 0; k < 3; k++) sum[k] += strains[k] * values[unknown]
    }
    return forcesOf(this.member.section(this.grid.faces[face]), sum)
  }

  private cells(): readonly Point[] {
    return this.grid.points.slice(1, -1)
  }

  private builder(): TripletBuilder {
    return new TripletBuilder(6 + this.internal, 'general')
  }
}

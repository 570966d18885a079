/** Adds e·(1 − 2ξ) to the axial strain, with e such that the two end sections carry the same axial force. */
import { SectionedLaw } from '../fibres/sectioned-law'

const MOST_ITERATIONS = 100
/** The first change of e is no larger than this, or than the strains themselves. */
const FIRST_REACH = 1e-3
/** Of the force that the strains would cause elastically. */
const BALANCED = 1e-13

export class EnhancedLaw extends SectionedLaw {
  override iterations = 0
  private enhancement = 0
  /** e and the two moments, as committed. */
  private kept = 0
  private moments = [0, 0]
  private readonly B = new Float64Array(3 * this.force.length)
  private readonly elastic = this.element.rigidity(this.element.stationAt(0.5))

  override respond(deformation: Float64Array, factor: number): boolean {
    const { points, B } = this
    const count = deformation.length
    for (const point of points) this.strain(point, deformation)
    if (!this.balance(factor)) return false
    const [start, end] = points
    const [D0, DL] = [start.section.tangent, end.section.tangent]
    this.force.fill(0)
    this.tangent.fill(0)
    for (const point of points) {
      B.set(point.B)
      for (let k = 0; k < B.length; k++) {
        const row = Math.floor(k / count)
        const rate = (DL[row] * end.B[k] - D0[row] * start.B[k]) / (D0[0] + DL[0])
        B[k % count] += point === start ? rate : -rate
      }
      this.addForce(point)
      this.addTangent(point, B)
    }
    return true
  }

  /** An end's plastic curvature falls linearly to the other end, and on the way it meets a moment that is linear too. */
  override commit(): number {
    const { points, element } = this
    const sums = points.map(({ section }, i) => section.force[2] + this.moments[i])
    this.moments = points.map(({ section }) => section.force[2])
    this.kept = this.enhancement
    return points.reduce((energy, { section }, i) => {
      const ratio = Math.max(-1, Math.min(1, sums[1 - i] / sums[i] || 0))
      return energy + (section.commit() * element.chord.length * (2 + ratio)) / 6
    }, 0)
  }

  /** Newton's method, in a bracket that grows outwards from the committed value, since the slope may vanish. */
  private balance(factor: number): boolean {
    const [{ section: start }, { section: end }] = this.points
    const { EA, EI } = this.elastic
    const mean = start.strain[0]
    const size = Math.abs(mean) + Math.sqrt(EI / EA) * (Math.abs(start.strain[2]) + Math.abs(end.strain[2]))
    let [e, low, high, reach] = [this.kept, -Infinity, Infinity, Math.max(FIRST_REACH, size)]
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++, reach *= 2) {
      start.strain[0] = mean + e
      end.strain[0] = mean - e
      start.respond(factor)
      end.respond(factor)
      const [gap, slope] = [start.force[0] - end.force[0], start.tangent[0] + end.tangent[0]]
      if (Math.abs(gap) <= BALANCED * (EA * (size + Math.abs(e)) + Math.abs(start.force[0]))) {
        this.enhancement = e
        this.iterations = Math.max(this.iterations, iteration)
        return true
      }
      if (gap > 0) high = e
      else low = e
      e -= Math.sign(gap) * (slope > 0 ? Math.min(reach, Math.abs(gap) / slope) : reach)
      if (!(e > low && e < high)) e = (low + high) / 2
    }
    return false
  }
}

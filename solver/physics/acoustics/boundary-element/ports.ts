/** On a port, q = Σ iβₘ (⟨p, Yₘ⟩ − 2aₘ) Yₘ. */
import type { Loading } from '../../../algorithms/operators'
import { dot } from '../../../linalg'
import { add, multiply, scale, timesI } from '../../../maths/complex'
import type { Complex } from '../../../model/values'
import { axialWavenumbers, enteringAmplitude, type Port } from '../port'
import type { Boundary } from './boundary'
import { STRIDE } from './panels'
import type { Traces } from './potentials'

const MOST_POINTS = 40

export class PortPanels {
  private readonly panels: number[]
  /** For each mode, Yₘ at the middles of those panels, and ∫ Yₘ φⱼ over every panel j. */
  private readonly modes: { values: number[]; integrals: Float64Array }[]
  /** The panels cannot follow higher modes than these. */
  private readonly matched: number

  constructor(
    { panels, conditions }: Boundary,
    private readonly port: Port,
  ) {
    this.panels = [...panels.sides.keys()].filter((j) => conditions.of(panels.sides[j]).port === port)
    this.matched = Math.min(port.modes.length, Math.max(port.condition.mode + 1, Math.ceil(this.panels.length / 2)))
    const count = Math.min(MOST_POINTS, 4 + Math.ceil((2 * port.modes.length) / this.panels.length))
    this.modes = port.modes.map(({ shape, norm }) => {
      const integrals = new Float64Array(panels.count)
      for (const j of this.panels) {
        panels.chooseSmoothRule(j, count)
        for (let at = panels.first; at < panels.end; at += STRIDE) {
          const value = shape([panels.points[at], panels.points[at + 1], 0]) / norm
          for (let i = 0; i < 3; i++) integrals[panels.stencils[3 * j + i]] += value * panels.points[at + 4 + i]
        }
      }
      const middles = this.panels.map((j) => panels.sides[j].middle)
      return { values: middles.map(({ x, y }) => shape([x, y, 0]) / norm), integrals }
    })
  }

  /** ⟨p, Yₘ⟩ for every mode. */
  project({ re, im }: Traces['pressure']): Complex[] {
    return this.modes.map(({ integrals }) => [dot(integrals, re), dot(integrals, im)])
  }

  /**
   * Puts the port's q into −∮ G q of one equation, whose influences are given: what depends on p is added to the
   * coefficients, and the rest is returned for the right-hand side.
   */
  eliminator(loading: Loading): (influences: Float64Array, re: Float64Array, im: Float64Array) => Complex {
    const gains = axialWavenumbers(this.port, loading.omega!).slice(0, this.matched).map(timesI)
    const entering = scale(enteringAmplitude(this.port, loading), -2)
    return (influences, re, im) => {
      const factors = gains.map((gain, m) => {
        const { values, integrals } = this.modes[m]
        const part = (offset: number): number =>
          this.panels.reduce((sum, j, i) => sum + influences[4 * j + offset] * values[i], 0)
        const factor = multiply(gain, [part(0), part(1)])
        for (const j of this.panels) {
          re[j] -= factor[0] * integrals[j]
          im[j] -= factor[1] * integrals[j]
        }
        return factor
      })
      return multiply(factors[this.port.condition.mode], entering)
    }
  }

  /** Adds q on the port's panels, once p is known. */
  addSlopes({ pressure, slope }: Traces, loading: Loading): void {
    const betas = axialWavenumbers(this.port, loading.omega!)
    const entering = enteringAmplitude(this.port, loading)
    for (const [m, total] of this.project(pressure).slice(0, this.matched).entries()) {
      const [re, im] = multiply(timesI(betas[m]), add(total, scale(entering, m === this.port.condition.mode ? -2 : 0)))
      this.panels.forEach((j, i) => {
        slope.re[j] += re * this.modes[m].values[i]
        slope.im[j] += im * this.modes[m].values[i]
      })
    }
  }
}

/**
 * The rows of ‖Bξ − b‖ at one frequency. Each Gauss point of a wall gives one, the misfit of its condition; each point
 * of another side gives two, the jumps of p and of mobility·∂p/∂n over the mean of mobility·k. A row is scaled by the
 * root of its share of the side's length.
 */
import type { Loading } from '../../../algorithms/operators'
import { add, modulus, multiply, scale } from '../../../maths/complex'
import { gaussLegendre } from '../../../maths/gauss'
import type { Complex } from '../../../model/values'
import type { Fluid } from '../fluid'
import { freeField, monopolesIn, type FreeField } from '../plane/free-field'
import { imagesIn } from '../plane/images'
import type { SidePoint } from '../plane/side'
import type { Trace } from './beyond'
import { blankBlock, type Block, type Columns, type FanTerm, type Weights } from './blocks'
import type { Joint, Layout } from './layout'
import { optionsOf } from './options'

/** What is left of terms that cancel to this share of their size is round-off. */
const CANCELLED = 1e-11
const ZERO: Complex = [0, 0]

export interface Rows {
  readonly points: readonly SidePoint[]
  /** b, as one column. */
  readonly given: Block
  readonly terms: readonly FanTerm[]
  /** The columns of the fluid beyond, which no angle changes. */
  readonly fixed?: Columns
}

/** A fluid at one frequency, with the waves that are known in it. */
export interface Medium {
  readonly k: Complex
  readonly mobility: number
  readonly free: FreeField
}

export function mediaOf({ acoustics }: Layout, loading: Loading): Map<Fluid, Medium> {
  const { fluids, incident, problem } = acoustics
  const scattered = optionsOf(problem.model.physics.parts[0]).field === 'scattered'
  const mediumOf = (fluid: Fluid): Medium => {
    const k = fluid.wavenumber(loading.omega!)
    const wave = scattered && incident?.fluid === fluid ? incident.under(loading) : undefined
    const free = freeField(k[0], wave, monopolesIn(acoustics, fluid, loading, imagesIn([])))
    return { k, mobility: fluid.weight(loading.omega!) / Number(fluid.density), free }
  }
  return new Map([...new Set(fluids.values())].map((fluid) => [fluid, mediumOf(fluid)]))
}

export function rowsOf(layout: Layout, media: ReadonlyMap<Fluid, Medium>, loading: Loading): Rows[] {
  return layout.joints.map((joint) => {
    const near = media.get(joint.left.fluid)!
    const other = joint.right ?? joint.beyond
    if (other) return jumpRows(joint, near, media.get(other.fluid)!, loading)
    const { side, left: fan } = joint
    const samples = samplesOf(joint, modulus(near.k))
    const given = blankBlock(samples.length, 1)
    const weights = samples.map(({ u, point, root }, row): Weights => {
      const law = layout.conditions.lawAt(side, u, fan.fluid, loading)
      const size = law.holdsPressure ? root : root / modulus(near.k)
      const own: Weights = law.holdsPressure
        ? { value: [size, 0], slope: 0 }
        : { value: scale(law.gain, -size), slope: size }
      setGiven(given, row, [scale(law.given, -size), ...weighed(own, traceOf(near.free, point))])
      return own
    })
    return { points: samples.map(({ point }) => point), given, terms: [{ fan, k: near.k, weights }] }
  })
}

function jumpRows(joint: Joint, near: Medium, far: Medium, loading: Loading): Rows {
  const { left, right, beyond } = joint
  const samples = samplesOf(joint, Math.max(modulus(near.k), modulus(far.k), beyond?.ripple ?? 0))
  const flux = (near.mobility * modulus(near.k) + far.mobility * modulus(far.k)) / 2
  const [nearWeights, farWeights] = [near, far].map(({ mobility }, i) =>
    samples.flatMap(({ root }): Weights[] => [
      { value: [i ? -root : root, 0], slope: 0 },
      { value: ZERO, slope: ((i ? -root : root) * mobility) / flux },
    ]),
  )
  const points = samples.flatMap(({ point }) => [point, point])
  const given = blankBlock(points.length, 1)
  const outside = beyond?.under(loading)
  if (outside || near !== far) {
    points.forEach((point, row) => {
      const there = outside?.entering(point) ?? traceOf(far.free, point)
      setGiven(given, row, [
        ...weighed(nearWeights[row], traceOf(near.free, point)),
        ...weighed(farWeights[row], there),
      ])
    })
  }
  const own = { fan: left, k: near.k, weights: nearWeights }
  if (right) return { points, given, terms: [own, { fan: right, k: far.k, weights: farWeights }] }
  const block = blankBlock(points.length, beyond!.size)
  samples.forEach(({ point }, q) =>
    outside!.functions(point).forEach((trace, j) => {
      for (const row of [2 * q, 2 * q + 1]) {
        const at = j * points.length + row
        ;[block.re[at], block.im[at]] = add(...weighed(farWeights[row], trace))
      }
    }),
  )
  return { points, given, terms: [own], fixed: { span: beyond!, block } }
}

function samplesOf({ side }: Joint, k: number): { u: number; point: SidePoint; root: number }[] {
  const { points, weights } = gaussLegendre(Math.floor(0.6 * k * side.length) + 7)
  return Array.from(points, (t, q) => {
    const point = side.at(2 * t - 1)
    return { u: 2 * t - 1, point, root: Math.sqrt((2 * weights[q] * point.speed) / side.length) }
  })
}

function traceOf(free: FreeField, { x, y, nx, ny }: SidePoint): Trace {
  const sums = new Float64Array(6)
  free(x, y, sums)
  return [
    [sums[0], sums[1]],
    [sums[2] * nx + sums[4] * ny, sums[3] * nx + sums[5] * ny],
  ]
}

function weighed({ value, slope }: Weights, trace: Trace): [Complex, Complex] {
  return [multiply(value, trace[0]), scale(trace[1], slope)]
}

/** b is minus the sum of a row's known terms. */
function setGiven(given: Block, row: number, terms: readonly Complex[]): void {
  const sum = terms.reduce(add)
  if (modulus(sum) > CANCELLED * Math.max(...terms.map(modulus))) [given.re[row], given.im[row]] = scale(sum, -1)
}

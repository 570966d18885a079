/** p/2 + ∮ p ∂G/∂n − ∮ G q = p_free at the middle of each panel. The unknown is q where p is held, and p elsewhere. */
import { resonanceError } from '../../../algorithms/harmonic'
import type { Loading } from '../../../algorithms/operators'
import { SingularMatrixError, type Vector } from '../../../linalg'
import { add, multiply } from '../../../maths/complex'
import type { Complex } from '../../../model/values'
import { freeField, monopolesIn, type FreeField } from '../plane/free-field'
import { moved } from '../plane/images'
import type { SideLaw } from '../plane/side-conditions'
import type { Port } from '../port'
import type { Boundary } from './boundary'
import { blankVector, solveDense } from './dense-solver'
import { dualDepths } from './dual-surface'
import { PortPanels } from './ports'
import { addInfluences, type Traces } from './potentials'

export interface PanelState extends Loading, Traces {
  readonly k: number
  readonly free: FreeField
}

type System = Parameters<typeof solveDense>

export class Equations {
  readonly ports: ReadonlyMap<Port, PortPanels>
  private readonly depthsAt: (k: number) => Float64Array

  constructor(private readonly boundary: Boundary) {
    this.ports = new Map(boundary.acoustics.ports.map((port) => [port, new PortPanels(boundary, port)]))
    this.depthsAt = dualDepths(boundary)
  }

  solve(loading: Loading): PanelState {
    const { acoustics, fluid, conditions, images, panels } = this.boundary
    const [k] = fluid.wavenumber(loading.omega!)
    // Without open sides the fluid is bounded, and the incident wave enters by the law of the absorbing ones.
    const wave = acoustics.open.length ? acoustics.incident?.under(loading) : undefined
    const free = freeField(k, wave, monopolesIn(acoustics, fluid, loading, images))
    const state = { ...loading, k, free, pressure: blankVector(panels.count), slope: blankVector(panels.count) }
    if (panels.count === 0) return state
    const laws = panels.sides.map((side) => conditions.lawAt(side, 0, fluid, loading))
    const { re, im } = solveOrResonate(this.assemble(state, laws), loading.omega!)
    laws.forEach(({ holdsPressure, gain, given }, j) => {
      const unknown: Complex = [re[j], im![j]]
      const [p, q] = holdsPressure ? [given, unknown] : [unknown, add(multiply(gain, unknown), given)]
      ;[state.pressure.re[j], state.pressure.im[j]] = p
      ;[state.slope.re[j], state.slope.im[j]] = q
    })
    for (const port of this.ports.values()) port.addSlopes(state, loading)
    return state
  }

  private assemble(state: PanelState, laws: readonly SideLaw[]): System {
    const { panels, acoustics } = this.boundary
    const size = panels.count
    const [matrix, right] = [blankVector(size * size), blankVector(size)]
    const influences = new Float64Array(4 * size)
    const depths = this.depthsAt(state.k)
    const eliminators = [...this.ports.values()].map((port) => port.eliminator(state))
    const packed = Float64Array.from(
      laws.flatMap(({ holdsPressure, gain, given }) => [+holdsPressure, ...gain, ...given]),
    )
    for (let j = 0; j < size; j++) {
      if (size > 1000 && j % 256 === 0) acoustics.problem.progress('Integrating over the panels', j / size)
      influences.fill(0)
      let known = this.collocate(state, j, 0, [1, 0], influences)
      if (depths[j]) known = add(known, this.collocate(state, j, depths[j], [0, -1], influences))
      const [re, im] = [matrix.re, matrix.im].map((part) => part.subarray(j * size, (j + 1) * size))
      known = add(known, applyLaws(packed, influences, re, im))
      for (const eliminate of eliminators) known = add(known, eliminate(influences, re, im))
      ;[right.re[j], right.im[j]] = known
    }
    return [{ rows: size, columns: size, ...matrix }, right]
  }

  /** Adds a factor times the equation at some depth behind the middle of a panel, and returns its right-hand side. */
  private collocate({ k, free }: PanelState, j: number, depth: number, factor: Complex, row: Float64Array): Complex {
    const { panels, images } = this.boundary
    const { middle, length } = panels.sides[j]
    const [x, y] = [middle.x + depth * middle.nx, middle.y + depth * middle.ny]
    for (const image of images) {
      const seen = moved(image, x, y)
      // A panel that lies in a mirror is its own image.
      const isOwn = depth === 0 && Math.hypot(seen[0] - x, seen[1] - y) < 1e-3 * length
      const signed = multiply(factor, [image.sign, 0])
      addInfluences(panels, k, isOwn ? [x, y] : seen, isOwn ? j : -1, signed, row)
      if (isOwn) row[4 * j + 2] += 0.5
    }
    const sums = new Float64Array(6)
    free(x, y, sums)
    return multiply(factor, [sums[0], sums[1]])
  }
}

/** Sets the coefficients of one equation from its influences, and returns what the given values add to its right. */
function applyLaws(laws: Float64Array, influences: Float64Array, re: Float64Array, im: Float64Array): Complex {
  let knownRe = 0
  let knownIm = 0
  for (let j = 0; j < re.length; j++) {
    const held = laws[5 * j] === 1
    const singleRe = influences[4 * j]
    const singleIm = influences[4 * j + 1]
    const doubleRe = influences[4 * j + 2]
    const doubleIm = influences[4 * j + 3]
    re[j] = held ? -singleRe : doubleRe - singleRe * laws[5 * j + 1] + singleIm * laws[5 * j + 2]
    im[j] = held ? -singleIm : doubleIm - singleRe * laws[5 * j + 2] - singleIm * laws[5 * j + 1]
    const factorRe = held ? -doubleRe : singleRe
    const factorIm = held ? -doubleIm : singleIm
    knownRe += factorRe * laws[5 * j + 3] - factorIm * laws[5 * j + 4]
    knownIm += factorRe * laws[5 * j + 4] + factorIm * laws[5 * j + 3]
  }
  return [knownRe, knownIm]
}

function solveOrResonate([matrix, right]: System, omega: number): Vector {
  try {
    return solveDense(matrix, right)
  } catch (error) {
    throw error instanceof SingularMatrixError ? resonanceError(omega) : error
  }
}

/** In a cell the field is Σ ξⱼ exp(ik dⱼ·(x − centre)), with the directions dⱼ evenly spread from the fan's angle. */
import { vectorAt, length, minus } from '../../../fem/vector3'
import type { CellBlock } from '../../../mesh/mesh'
import { cellCount, cellVertices } from '../../../mesh/topology'
import type { Complex } from '../../../model/values'
import type { Fluid } from '../fluid'
import type { CellRef } from '../plane/side'
import { greatestWavenumber } from '../plane/wavenumber'
import type { Acoustics } from '../resolve'
import { MOST_WAVES, optionsOf } from './options'

/** The waves of a cell that no affordable fan resolves, so that all rests on the tracking. */
const TRACKING_FAN = 4

/** Some unknowns that stand together. */
export interface Span {
  readonly first: number
  readonly size: number
}

export interface Amplitudes {
  readonly re: Float64Array
  readonly im: Float64Array
}

export interface Fan extends Span {
  readonly index: number
  readonly block: CellBlock
  readonly fluid: Fluid
  readonly x: number
  readonly y: number
  readonly diameter: number
  /** In radians, before any turning. */
  readonly angle: number
}

export class Fans {
  readonly all: Fan[] = []
  /** The number of amplitudes. */
  readonly size: number
  /** The greatest wavenumber of the study times the greatest diameter of a cell. */
  readonly phase: number
  private readonly firstOf = new Map<CellBlock, number>()

  constructor({ problem, domain, fluids, parts }: Acoustics) {
    const k = greatestWavenumber(problem.model, problem.analysis)
    let first = 0
    for (const [block, fluid] of fluids) {
      const { waves, angle } = optionsOf(parts.get(block)!)
      this.firstOf.set(block, this.all.length)
      for (let cell = 0; cell < cellCount(block); cell++) {
        const corners = Array.from(cellVertices(block, cell), (vertex) => vectorAt(domain.mesh.coordinates, vertex))
        const [x, y] = [0, 1].map((d) => corners.reduce((sum, corner) => sum + corner[d], 0) / corners.length)
        const diameter = Math.max(...corners.flatMap((a) => corners.map((b) => length(minus(a, b)))))
        const size = waves ?? wavesFor(k * diameter)
        const index = this.all.length
        this.all.push({ index, first, size, block, fluid, x, y, diameter, angle: (angle * Math.PI) / 180 })
        first += size
      }
    }
    this.size = first
    this.phase = k * this.all.reduce((most, { diameter }) => Math.max(most, diameter), 0)
  }

  of({ block, cell }: CellRef): Fan {
    return this.all[this.firstOf.get(block)! + cell]
  }
}

/** 2N + 1 waves hold the circular harmonics up to order N, and those above kR + 5 are faint within a radius R. */
function wavesFor(phase: number): number {
  const waves = 2 * Math.ceil(0.55 * phase + 4.5) + 1
  return waves <= MOST_WAVES ? waves : TRACKING_FAN
}

export function directionOf(fan: Fan, turn: number, wave: number): number {
  return fan.angle + turn + (2 * Math.PI * wave) / fan.size
}

/** Adds the field of a turned fan at a point to the six numbers of a `FreeField`. */
export function addFanField(
  fan: Fan,
  turn: number,
  [kRe, kIm]: Complex,
  amplitudes: Amplitudes,
  [x, y]: readonly [number, number],
  sums: Float64Array,
): void {
  for (let j = 0; j < fan.size; j++) {
    const angle = directionOf(fan, turn, j)
    const dx = Math.cos(angle)
    const dy = Math.sin(angle)
    const along = dx * (x - fan.x) + dy * (y - fan.y)
    const decay = Math.exp(-kIm * along)
    const cosine = decay * Math.cos(kRe * along)
    const sine = decay * Math.sin(kRe * along)
    const re = amplitudes.re[fan.first + j] * cosine - amplitudes.im[fan.first + j] * sine
    const im = amplitudes.re[fan.first + j] * sine + amplitudes.im[fan.first + j] * cosine
    const slopeRe = -kIm * re - kRe * im
    const slopeIm = kRe * re - kIm * im
    sums[0] += re
    sums[1] += im
    sums[2] += slopeRe * dx
    sums[3] += slopeIm * dx
    sums[4] += slopeRe * dy
    sums[5] += slopeIm * dy
  }
}

/** The elements of all ducts, numbered. Only hats reach the nodes, so ducts that meet simply share one. */
import type { Loading } from '../../../algorithms/operators'
import { gaussPoints, type CellPoints } from '../../../fem/cell-points'
import { singlePiece, type Patch } from '../../../fem/domain'
import { patternOf, type Pattern, type Vector } from '../../../linalg'
import type { WaveBasis } from '../../../maths/wave-basis'
import type { CellBlock } from '../../../mesh/mesh'
import { cellCount } from '../../../mesh/topology'
import type { Pressure } from '../fields'
import type { Acoustics } from '../resolve'
import { DuctCell } from './cell'
import { cutCell } from './cuts'
import { DuctElement, FUNCTIONS } from './element'

export interface DuctState extends Loading {
  readonly values: Vector
  /** The functions of each element, which belong to the frequency. */
  readonly bases: readonly WaveBasis[]
  /** Of a harmonic state: an estimate of its relative error. */
  readonly error?: number
}

/** A point of a duct at which a condition acts. */
export interface Site {
  readonly node: number
  readonly point: CellPoints
}

export class Network {
  readonly elements: DuctElement[] = []
  readonly size: number
  /** The nodes whose pressure is held, ascending. */
  readonly held: Int32Array
  /** The index of the first element of each cell, and one more for the end of the block. */
  private readonly firstElements = new Map<CellBlock, number[]>()

  constructor(
    readonly acoustics: Acoustics,
    isExponential: (block: CellBlock) => boolean,
  ) {
    const { size, local, file } = acoustics.problem.model.mesh
    const adapt = size === undefined && !local?.length && file === undefined
    const marked = acoustics.pointSources.flatMap(({ points }) => points)
    const nodes = new Map<number, number>()
    let count = 0
    const nodeOf = (vertex: number): number => nodes.get(vertex) ?? nodes.set(vertex, count++).get(vertex)!
    for (const block of acoustics.domain.blocks) {
      const first = [this.elements.length]
      for (let index = 0; index < cellCount(block); index++) {
        const cell = new DuctCell(acoustics, block, index)
        const marks = marked.flatMap((point) => (point.block === block && point.cell === index ? xiOf(point, 0) : []))
        const { cuts, breaks } = cutCell(cell, marks, adapt)
        let start = nodeOf(block.vertices[2 * index])
        for (let i = 1; i < cuts.length; i++) {
          const own = Array.from({ length: FUNCTIONS - 2 }, () => count++)
          const end = i + 1 < cuts.length ? count++ : nodeOf(block.vertices[2 * index + 1])
          const unknowns = Int32Array.of(start, end, ...own)
          this.elements.push(new DuctElement(cell, cuts[i - 1], cuts[i], breaks, unknowns, isExponential(block)))
          start = end
        }
        first.push(this.elements.length)
      }
      this.firstElements.set(block, first)
    }
    this.size = count
    const held = acoustics.pressures.flatMap(({ patches }) => this.sites(patches).map(({ node }) => node))
    this.held = Int32Array.from(new Set(held)).sort()
  }

  pattern(): Pattern {
    const indices = Int32Array.from(this.elements.flatMap(({ unknowns }) => [...unknowns]))
    return patternOf(this.size, 'symmetric', [{ indices, width: FUNCTIONS }])
  }

  /** The points that some patches stand for. */
  sites(patches: readonly Patch[]): Site[] {
    return patches.flatMap((patch) =>
      Array.from({ length: patch.count }, (_, piece) =>
        this.siteAt(gaussPoints(this.acoustics.domain, singlePiece(patch, piece), 0)(0)),
      ),
    )
  }

  /** For a point at which the cell has been cut. */
  siteAt(point: CellPoints): Site {
    const element = this.elements[this.indexAt(point, 0)]
    return { node: element.unknowns[element.local(xiOf(point, 0)) > 0 ? 1 : 0], point }
  }

  pressure(complex: boolean): Pressure<DuctState> {
    const [values, slopes] = [new Float64Array(FUNCTIONS), new Float64Array(FUNCTIONS)]
    const evaluate = (state: DuctState, points: CellPoints, q: number): DuctElement => {
      const index = this.indexAt(points, q)
      state.bases[index].evaluate(this.elements[index].local(xiOf(points, q)), values, slopes)
      return this.elements[index]
    }
    return {
      value: {
        complex,
        evaluate(state, points, re, im) {
          for (let q = 0; q < points.count; q++) {
            const { unknowns } = evaluate(state, points, q)
            re[q] = combination(values, unknowns, state.values.re)
            im[q] = combination(values, unknowns, state.values.im)
          }
        },
      },
      gradient(state, points, re, im) {
        for (let q = 0; q < points.count; q++) {
          const { unknowns, from, to } = evaluate(state, points, q)
          for (let d = 0; d < 3; d++) {
            const rate = (2 * points.inverses[9 * q + d]) / (to - from)
            re[3 * q + d] = rate * combination(slopes, unknowns, state.values.re)
            im[3 * q + d] = rate * combination(slopes, unknowns, state.values.im)
          }
        }
      },
    }
  }

  private indexAt(points: CellPoints, q: number): number {
    const first = this.firstElements.get(points.block)!
    let [low, high] = [first[points.cell], first[points.cell + 1] - 1]
    while (low < high) {
      const middle = (low + high) >> 1
      if (this.elements[middle].to < xiOf(points, q)) low = middle + 1
      else high = middle
    }
    return low
  }
}

function xiOf({ reference }: CellPoints, q: number): number {
  return reference.points[3 * q]
}

/** Σ factors[first + i]·values[unknowns[i]] over an element. */
export function combination(factors: Float64Array, unknowns: Int32Array, values?: Float64Array, first = 0): number {
  let sum = 0
  if (values) for (let i = 0; i < FUNCTIONS; i++) sum += factors[first + i] * values[unknowns[i]]
  return sum
}

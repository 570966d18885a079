/** What is read from the joined mesh beside plain fields: integrals, crack faces, and the gap between the meshes. */
import type { LinearState } from '../../algorithms/operators'
import { CellPoints } from '../../fem/cell-points'
import type { Domain } from '../../fem/domain'
import type { Field } from '../../fem/field'
import { Prober } from '../../fem/probe'
import { ruleAt } from '../../fem/quadrature'
import type { Space } from '../../fem/space'
import { TripletBuilder, largestMagnitude, multiply } from '../../linalg'
import { facetsAt } from '../../mesh/adjacency'
import type { CellBlock } from '../../mesh/mesh'
import { cellCount, cellVertices } from '../../mesh/topology'
import type { Output } from '../../model/output'
import type { Complex, Point } from '../../model/values'
import type { Marcher } from '../../physics/discretisation'
import type { CrackPiece } from '../jumps'
import { ruleOn } from './convex'
import type { Coupling } from './coupling'
import { vertexAt } from './layers'
import type { Overlap } from './overlap'
import { RIGHT_FACE } from './slit'

const GAP_SAMPLES = 200

/** Counts the overlap once in an integral or a mean: a background cell counts as far as no patch covers it. */
export class SharingProber extends Prober {
  private readonly shares = new Map<CellBlock, Float64Array>()

  constructor(
    domain: Domain,
    order: number,
    points: ReadonlyMap<string, Point> | undefined,
    overlaps: readonly Overlap[],
  ) {
    super(domain, order, points)
    for (const { block, cell, covered } of new Set(
      overlaps.flatMap(({ pieces }) => pieces.map(({ background }) => background)),
    )) {
      if (!this.shares.has(block)) this.shares.set(block, new Float64Array(cellCount(block)).fill(1))
      this.shares.get(block)![cell] -= covered
    }
  }

  override probe<State>(output: Output, field: Field<State>): (state: State) => Complex {
    if (output.reduce !== 'integral' && output.reduce !== 'mean') return super.probe(output, field)
    const shared = (evaluate: Field<State>['evaluate']): ((state: State) => Complex) =>
      super.probe<State>(output, {
        complex: false,
        evaluate: (state, points, re, im) => {
          evaluate(state, points, re, im)
          const share = points.patch.corners ? 1 : (this.shares.get(points.block)?.[points.cell] ?? 1)
          for (let q = 0; q < points.count; q++) re[q] *= share
        },
      })
    const total = shared((state, points, re, im) => field.evaluate(state, points, re, im))
    if (output.reduce === 'integral') return total
    let counted: number | undefined
    return (state) => [total(state)[0] / (counted ??= shared((_, __, re) => re.fill(1))(state)[0]), 0]
  }
}

export function crackPieces(space: Space, valuesOf: (state: LinearState) => Float64Array): CrackPiece<LinearState>[] {
  const { domain } = space
  const { mesh } = domain
  const value = new Float64Array(1)
  const readerOn = (face: CellBlock, piece: number, along: number): ReturnType<CrackPiece<LinearState>['jumpAt']> => {
    const ends = cellVertices(face, piece)
    const [{ block, cell }] = facetsAt(mesh, ends)
    const corners = Array.from(ends, (vertex) => cellVertices(block, cell).indexOf(vertex))
    const patch = { block, shape: face.shape, corners, count: 1, cells: Int32Array.of(cell) }
    const basis = space.at(new CellPoints(domain, patch, ruleAt([along, 0, 0])).moveTo(0))
    return (state, component) => {
      basis.interpolate(valuesOf(state), value, component)
      return value[0]
    }
  }
  return mesh.blocks.flatMap((right, index) => {
    const left = mesh.blocks[index - 1]
    return Array.from({ length: right.names[0] === RIGHT_FACE ? cellCount(right) : 0 }, (_, piece) => ({
      names: left.names,
      from: vertexAt(mesh, left.vertices[2 * piece]),
      to: vertexAt(mesh, left.vertices[2 * piece + 1]),
      jumpAt(along: number) {
        const [onLeft, onRight] = [left, right].map((face) => readerOn(face, piece, along))
        return (state: LinearState, component: number) => onLeft(state, component) - onRight(state, component)
      },
    }))
  })
}

/** Follows the difference between the two meshes at some points of the overlap, where the exact one is zero. */
export class GapWatch {
  private readonly rows: Record<'gap' | 'field', TripletBuilder>
  private largest = { gap: 0, field: 0 }

  constructor(coupling: Coupling, overlaps: readonly Overlap[], { size, components }: Space) {
    const pieces = overlaps.flatMap((overlap) => overlap.pieces)
    const sampled = pieces.filter((_, i) => i % Math.ceil(pieces.length / GAP_SAMPLES) === 0)
    const blank = (): TripletBuilder => new TripletBuilder(components * sampled.length, 'general', size)
    this.rows = { gap: blank(), field: blank() }
    sampled.forEach(({ background, patch, figure }, sample) => {
      const at = { points: ruleOn(figure, 1).points.slice(0, 1), weights: [1] }
      for (const cell of [background, patch]) {
        const { values, unknowns } = coupling.basisIn(cell, at)
        unknowns.forEach((unknown, k) => {
          const [row, value] = [components * sample + (k % components), values[Math.floor(k / components)]]
          this.rows.gap.add(row, unknown, cell === patch ? value : -value)
          this.rows.field.add(row, unknown, value / 2)
        })
      }
    })
  }

  /** Over the last run, as a share of the peak in the overlap. */
  get gap(): number {
    return this.largest.gap / (this.largest.field || 1)
  }

  follow(marcher: Marcher<LinearState>): Marcher<LinearState> {
    const [gap, field] = [this.rows.gap.toMatrix(), this.rows.field.toMatrix()]
    const work = new Float64Array(gap.rows)
    return {
      ...marcher,
      run: (step, steps, visit) => {
        const largest = (this.largest = { gap: 0, field: 0 })
        marcher.run(step, steps, (index, instant) => {
          const { re } = instant.state.values
          largest.gap = Math.max(largest.gap, largestMagnitude(multiply(gap, re, work)))
          largest.field = Math.max(largest.field, largestMagnitude(multiply(field, re, work)))
          visit(index, instant)
        })
      },
    }
  }
}

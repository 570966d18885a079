/** Each coarse cell as plain data. The model's formulas are read here, since only this thread has them. */
import { coefficientOf, isConstant, type Coefficient } from '../../../fem/coefficient'
import { cellOf, singlePiece, type Patch } from '../../../fem/domain'
import { lagrangeElement } from '../../../fem/element'
import { addForm, addSideMass, densityOf, type MatrixTarget } from '../../../fem/forms'
import { gaussRule } from '../../../fem/quadrature'
import type { CellBlock } from '../../../mesh/mesh'
import type { Transport } from '../resolve'
import type { CellMesh, ElementSet, ReadyElement, Sampled } from './cell/assemble'
import type { CellNodes, Partition } from './partition'

export class CellMeshes {
  /** The row sums of the convective sides' matrix: a(1, v) for the function v of each node. */
  readonly film = new Map<number, number>()
  /** By coarse cell, on the nodes of the whole mesh. */
  private readonly ready: ReadyElement[][]
  private readonly place: Int32Array

  constructor(
    private readonly transport: Transport,
    private readonly partition: Partition,
    private readonly cells: readonly CellNodes[],
  ) {
    const { space } = partition.fine
    this.place = new Int32Array(space.size)
    this.ready = cells.map(() => [])
    for (const { patches, h } of transport.convections) {
      const film = densityOf(coefficientOf(h))
      // One by one, since a side on which h jumps would come out of turn.
      const sides = patches.flatMap((patch) => Array.from({ length: patch.count }, (_, i) => singlePiece(patch, i)))
      for (const side of sides) addSideMass(space, this.collector(side, 'stiffness'), [side], film)
    }
    for (const { indices, stiffness } of this.ready.flat()) {
      stiffness!.forEach((value, k) => {
        const node = indices[k % indices.length]
        this.film.set(node, (this.film.get(node) ?? 0) + value)
      })
    }
    for (const [block, { conductivity }] of transport.media) {
      const curved = Int32Array.from(block.curved?.slot.keys() ?? []).filter((cell) => isCurved(block, cell))
      if (curved.length === 0) continue
      const patch = { block, shape: block.shape, count: curved.length, cells: curved }
      addForm(space, this.collector(patch, 'stiffness'), patch, { diffusion: conductivity })
      addForm(space, this.collector(patch, 'mass'), patch, { mass: 1 })
    }
  }

  of(cell: number): CellMesh {
    const { fine, members } = this.partition
    const { inner, rim } = this.cells[cell]
    const [x, y] = [0, 1].map(() => new Float64Array(inner.length + rim.length))
    for (let i = 0; i < x.length; i++) {
      const node = i < inner.length ? inner[i] : rim[i - inner.length]
      this.place[node] = i
      x[i] = fine.coordinates[3 * node]
      y[i] = fine.coordinates[3 * node + 1]
    }
    const sets: ElementSet[] = []
    for (let from = 0, elements = members[cell]; from < elements.length;) {
      const block = fine.blockOf(elements[from])
      const first = fine.elementOf(block, 0)
      const end = first + fine.space.nodesOf(block).length / lagrangeElement(block.shape, 1).size
      const straight: number[] = []
      for (; elements[from] < end; from++)
        if (!isCurved(block, elements[from] - first)) straight.push(elements[from] - first)
      sets.push(this.setOf(block, straight, x, y))
    }
    const ready = this.ready[cell].map((own) => ({ ...own, indices: own.indices.map((node) => this.place[node]) }))
    return { inner: inner.length, x, y, axisymmetric: Boolean(this.transport.domain.axisymmetric), sets, ready }
  }

  /** The rule is that of `addForm`, so that the fine problem is the one that linear elements solve. */
  private setOf(block: CellBlock, elements: readonly number[], x: Float64Array, y: Float64Array): ElementSet {
    const { domain, media } = this.transport
    const tensor = media.get(block)!.conductivity
    const rule = gaussRule(block.shape, (tensor.every(isConstant) ? 2 : 4) + (domain.axisymmetric ? 1 : 0))
    const element = lagrangeElement(block.shape, 1)
    const { values, slopes } = element.tabulate(rule)
    const [width, nodes] = [element.size, this.partition.fine.space.nodesOf(block)]
    const indices = new Int32Array(width * elements.length)
    for (let e = 0; e < elements.length; e++)
      for (let i = 0; i < width; i++) indices[e * width + i] = this.place[nodes[elements[e] * width + i]]
    const set = { width, indices, weights: rule.weights, values, slopes }
    const [xx, yy, , xy] = tensor
    const first = sampled(xx, set, x, y)
    return { ...set, conductivity: [first, yy === xx ? first : sampled(yy, set, x, y), sampled(xy, set, x, y)] }
  }

  /** Takes one matrix for each piece of the patch, in turn. */
  private collector(patch: Patch, kind: 'stiffness' | 'mass'): MatrixTarget {
    const { fine, owner } = this.partition
    let piece = 0
    return {
      addBlock: (nodes, matrix) => {
        const cell = owner[fine.elementOf(patch.block, cellOf(patch, piece++))]
        this.ready[cell].push({ indices: Int32Array.from(nodes), [kind]: Float64Array.from(matrix) })
      },
    }
  }
}

function isCurved({ curved }: CellBlock, cell: number): boolean {
  return curved !== undefined && curved.slot[cell] >= 0
}

function sampled(
  coefficient: Coefficient,
  { width, indices, weights, values }: Omit<ElementSet, 'conductivity'>,
  x: Float64Array,
  y: Float64Array,
): Sampled {
  if (typeof coefficient === 'number') return coefficient
  const samples = new Float64Array((indices.length / width) * weights.length)
  for (let first = 0, point = 0; first < indices.length; first += width) {
    for (let at = 0; at < values.length; at += width) {
      let u = 0
      let v = 0
      for (let i = 0; i < width; i++) {
        u += values[at + i] * x[indices[first + i]]
        v += values[at + i] * y[indices[first + i]]
      }
      samples[point++] = coefficient(u, v, 0, NaN)
    }
  }
  return samples
}

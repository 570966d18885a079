// A block Krylov decomposition Op·V = V·H + W·B with restarts: Stewart, "A Krylov–Schur algorithm for large eigenproblems".
import { denseMatrix, identity, stacked, transpose, type DenseMatrix } from '../dense/matrix'
import { product } from '../dense/product'
import { dot, fillScattered, norm } from '../vectors'
import type { Address, Kernels } from '../wasm/kernels'
import { gramFactor } from './gram'
import type { ShiftInvert } from './shift-invert'

/** A vector that keeps this share of its squared length in a pass of Gram–Schmidt needs no other. */
const INTACT = 1e-2
const MOST_PASSES = 12

/** V and W are orthonormal, and kept in the operator's workspace as quads: four vectors, interleaved. */
export class Krylov {
  /** Those of V, then W. */
  private readonly quads: Address[] = []
  /** The columns of H over B; what lies beyond the end of one is zero. */
  private columns: Float64Array[] = []
  /** The operator is padded with zeros to a multiple of four rows, so that the last quad can be filled. */
  readonly rows: number
  private seed = 0

  constructor(private readonly operator: ShiftInvert) {
    this.rows = 4 * Math.ceil(operator.size / 4)
    this.addScatteredQuad()
  }

  /** The vectors in V. */
  get dimension(): number {
    return this.columns.length
  }

  /** V spans everything, so the eigenvalues of H are exact. */
  get complete(): boolean {
    return this.dimension === this.rows
  }

  projected(): DenseMatrix {
    return transpose(this.rowsOfColumns(0, this.dimension))
  }

  /** Bᵀ: the residual of the Ritz vector V·s has the length of B·s. */
  coupling(): DenseMatrix {
    return this.rowsOfColumns(this.dimension, 4)
  }

  /** Moves W into V, and makes the next W. */
  step(): void {
    const { operator, quads } = this
    const w = this.newQuad()
    operator.apply(quads[quads.length - 1], w)
    const columns = [0, 1, 2, 3].map(() => new Float64Array(4 * quads.length + 4))
    const isLast = 4 * quads.length === this.rows
    // In Lanczos's recurrence only the last two quads have more than round-off to give.
    const parts = this.orthogonalise(w, operator.symmetric && !isLast ? Math.max(0, quads.length - 2) : 0)
    parts.forEach((part, j) => columns[j].set(part))
    if (isLast) operator.space.kernels.release(w)
    else this.append(w, columns)
    this.columns.push(...columns)
  }

  /** Replaces V by V·S, where the columns of S are orthonormal, a multiple of four, and span an invariant space of H. */
  restart(S: readonly Float64Array[]): void {
    const kept = stacked(S)
    const H = product(product(kept, transpose(this.projected())), transpose(kept))
    const B = product(kept, this.coupling())
    const size = S.length
    this.combine(S)
    this.columns = S.map((_, j) =>
      Float64Array.of(...H.re.subarray(j * size, (j + 1) * size), ...B.re.subarray(4 * j, 4 * j + 4)),
    )
  }

  /** Once every vector of V has converged, goes on from new directions; this finds further copies of an eigenvalue. */
  refresh(): void {
    for (const quad of this.quads.splice(this.dimension / 4)) this.operator.space.kernels.release(quad)
    this.columns = this.columns.map((column) => column.subarray(0, this.dimension))
    if (!this.complete) this.addScatteredQuad()
  }

  /** V·s for each s, as vectors of the pencil. This uses up the decomposition. */
  finish(S: readonly Float64Array[]): Float64Array[] {
    this.combine(S)
    return this.operator.vectors(this.quads, S.length)
  }

  private rowsOfColumns(first: number, count: number): DenseMatrix {
    const part = denseMatrix(this.dimension, count)
    this.columns.forEach((column, j) => part.re.set(column.subarray(first, first + count), j * count))
    return part
  }

  private newQuad(): Address {
    const quad = this.operator.space.allocate(32 * this.rows)
    this.operator.space.doubles(quad, 4 * this.rows).fill(0, 4 * this.operator.size)
    return quad
  }

  private addScatteredQuad(): void {
    const w = this.newQuad()
    fillScattered(this.operator.space.doubles(w, 4 * this.rows), ++this.seed)
    this.append(
      w,
      [0, 1, 2, 3].map(() => new Float64Array(4 * this.quads.length + 4)),
    )
  }

  /**
   * Makes w orthonormal to the quads and in itself, and adds to `columns` what rebuilds it. Gram–Schmidt and Cholesky steps
   * alternate until one pass changes little. A vector of which nothing is left gives way to a scattered one.
   */
  private append(w: Address, columns: Float64Array[]): void {
    const known = 4 * this.quads.length
    // At all times, the original vector j is V·columns[j] + Σ R[4i + j]·(vector i of w).
    let R = identity(4)
    let negligible = 0
    for (let pass = 0, settled = false; !settled && pass < MOST_PASSES; pass++) {
      const parts = this.orthogonalise(w, 0)
      for (let i = 0; i < 4; i++)
        for (let j = 0; j < 4; j++) for (let k = 0; k < known; k++) columns[j][k] += parts[i][k] * R.re[4 * i + j]
      const gram = this.project([w], w)
      const { factor, inverse } = gramFactor(gram)
      this.call([w], inverse, (kernels, list, at) => kernels.mixQuads(this.rows, list, 1, 1, at))
      R = product(factor, R)
      negligible ||= 1e-18 * (norm(R) + Math.hypot(...columns.map((column) => norm(column))))
      const weak = [0, 1, 2, 3].filter(
        (i) => !(factor.re[5 * i] ** 2 > INTACT * (gram[5 * i] + dot(parts[i], parts[i]))),
      )
      for (const i of weak) if (norm(R.re.subarray(4 * i, 4 * i + 4)) <= negligible) this.scatter(w, i, R)
      settled = weak.length === 0
    }
    for (let i = 0; i < 4; i++) for (let j = 0; j < 4; j++) columns[j][known + i] = R.re[4 * i + j]
    this.quads.push(w)
  }

  private scatter(w: Address, i: number, R: DenseMatrix): void {
    const quad = this.operator.space.doubles(w, 4 * this.rows)
    fillScattered(new Float64Array(this.rows), ++this.seed).forEach((value, row) => (quad[4 * row + i] = value))
    R.re.fill(0, 4 * i, 4 * i + 4)
  }

  /** Takes from w its parts along the quads from `first` on, and returns them for each of its vectors. */
  private orthogonalise(w: Address, first: number): Float64Array[] {
    const quads = this.quads.slice(first)
    const tiles = this.project(quads, w)
    this.call(
      quads,
      tiles.map((value) => -value),
      (kernels, list, at) => kernels.addToQuad(this.rows, list, quads.length, w, at),
    )
    return [0, 1, 2, 3].map((j) => {
      const part = new Float64Array(4 * this.quads.length)
      quads.forEach((_, q) => part.set(tiles.subarray(16 * q + 4 * j, 16 * q + 4 * j + 4), 4 * (first + q)))
      return part
    })
  }

  private project(quads: readonly Address[], w: Address): Float64Array {
    return this.call(quads, new Float64Array(16 * quads.length), (kernels, list, at) =>
      kernels.projectQuad(this.rows, list, quads.length, w, at),
    )
  }

  /** Replaces the quads of V by those of V·S. */
  private combine(S: readonly Float64Array[]): void {
    const count = this.dimension / 4
    const outputs = Math.ceil(S.length / 4)
    const tiles = new Float64Array(16 * count * outputs)
    S.forEach((s, j) =>
      s.forEach((value, i) => (tiles[16 * ((j >> 2) * count + (i >> 2)) + 4 * (j % 4) + (i % 4)] = value)),
    )
    while (this.quads.length < outputs) this.quads.push(this.newQuad())
    this.call(this.quads, tiles, (kernels, list, at) => kernels.mixQuads(this.rows, list, count, outputs, at))
    for (const quad of this.quads.splice(outputs, Math.max(0, count - outputs)))
      this.operator.space.kernels.release(quad)
  }

  /** Runs a kernel on a list of quads and some 4 × 4 tiles, and returns the tiles as it leaves them. */
  private call(
    quads: readonly Address[],
    tiles: Float64Array,
    kernel: (kernels: Kernels, list: Address, tiles: Address) => void,
  ): Float64Array {
    const { space, threads } = this.operator
    const [list, at] = [space.put(Int32Array.from(quads)), space.put(tiles)]
    space.reserve((quads.length + 1) * (this.rows + 32 * Math.min(this.rows, 1024) * threads))
    space.run(threads, (kernels) => kernel(kernels, list, at))
    const after = space.doubles(at, tiles.length).slice()
    space.kernels.release(at)
    space.kernels.release(list)
    return after
  }
}

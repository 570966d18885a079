/** One cell as its rim sees it: S = HᵀKH and M_S = HᵀMH, where H extends a trace by −K_ii⁻¹K_ib; and the cell's own modes. */
import {
  axpy,
  denseMatrix,
  product,
  transpose,
  type DenseMatrix,
  type Modes,
  type SparseMatrix,
} from '../../../../linalg'
import type { Chore } from '../../../../linalg/wasm/share-out'
import type { CellMatrices } from './assemble'
import { Interior, innerBlock, vectorsOf } from './interior'
import { groundMode, lowest } from './modes'

export interface CondenseInput extends CellMatrices {
  /** Sets of places on the rim. */
  readonly shares: readonly (readonly number[])[]
  /** Whether M_S is wanted. */
  readonly weighed: boolean
  /** The places of one more block of S, each of which is in a share. */
  readonly across: readonly number[]
  readonly cellModes: number
}

/** The matrices are full, by rows. */
export interface Condensed {
  readonly shares: readonly { readonly stiffness: Float64Array; readonly mass: Float64Array }[]
  readonly across: Float64Array
  readonly modes: Modes
}

export const condenseCell: Chore<CondenseInput, Condensed> = {
  name: 'condense a cell',
  run({ K, M, inner, shares, weighed, across, cellModes }) {
    const interior = new Interior(K, inner)
    const columnsOfS: Float64Array[] = []
    const blockOfS = (places: readonly number[]): Float64Array => {
      const block = new Float64Array(places.length ** 2)
      places.forEach((a, i) => places.forEach((b, j) => (block[i * places.length + j] = columnsOfS[a][b])))
      return block
    }
    const condensed = shares.map((places) => {
      const turned = denseMatrix(places.length, K.rows, room(0, places.length * K.rows))
      const fields = vectorsOf(places.length, K.rows, turned.re)
      const insides = fields.map((field) => field.subarray(0, inner))
      const units = fields.map((field, j) =>
        field
          .subarray(inner)
          .fill(0)
          .fill(1, places[j], places[j] + 1),
      )
      interior.extend(units, insides)
      places.forEach((place, j) => (columnsOfS[place] = interior.onRim(insides[j], units[j])))
      return { stiffness: blockOfS(places), mass: weighed ? massOf(M, turned) : new Float64Array(0) }
    })
    const [Kii, Mii] = [innerBlock(K, inner), innerBlock(M, inner)]
    const single = cellModes === 1 && inner > 0 ? groundMode(interior, Mii) : undefined
    interior.dispose()
    const modes = single ?? lowest(Kii, Mii, cellModes, interior.analysis)
    return { shares: condensed, across: blockOfS(across), modes }
  },
}

/** Arrays that serve one cell after another, since fresh pages cost more than the arithmetic on them. */
const rooms: WeakRef<Float64Array>[] = []

function room(which: number, length: number): Float64Array {
  let kept = rooms[which]?.deref()
  if (!kept || kept.length < length) rooms[which] = new WeakRef((kept = new Float64Array(length)))
  return kept.subarray(0, length)
}

/** From Hᵀ: HᵀMH is G + Gᵀ, where G = HᵀLH and L is the lower triangle of M with half its diagonal. */
function massOf(M: SparseMatrix, turned: DenseMatrix): Float64Array {
  const G = product(turned, timesLower(M, turned))
  axpy(1, transpose(G).re, G.re)
  return G.re
}

/** L·Xᵀ */
function timesLower({ rows, start, index, re }: SparseMatrix, X: DenseMatrix): DenseMatrix {
  const result = denseMatrix(rows, X.rows, room(1, X.re.length))
  const [x, y, count] = [X.re, result.re, X.rows]
  for (let j = 0, from = 0; j < count; j++, from += rows) {
    for (let i = 0; i < rows; i++) {
      const diagonal = start[i + 1] - 1
      let sum = (re[diagonal] * x[from + i]) / 2
      for (let k = start[i]; k < diagonal; k++) sum += re[k] * x[from + index[k]]
      y[i * count + j] = sum
    }
  }
  return result
}

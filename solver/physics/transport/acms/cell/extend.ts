/** What values on the rim of a cell, and loads inside it, give there. E extends a trace into the cell. */
import { axpy, dot, multiply, toGeneral, type Modes, type SparseMatrix } from '../../../../linalg'
import type { Chore } from '../../../../linalg/wasm/share-out'
import { Interior, vectorsOf } from './interior'

export interface ExtendInput {
  readonly K: SparseMatrix
  readonly inner: number
  /** E then gives the ordinary functions of a coarse element, and not the solution of the cell's equations. */
  readonly polynomial: boolean
  readonly rims: readonly Float64Array[]
  /** On the inner nodes. */
  readonly loads: readonly Float64Array[]
  /** All that a load can excite; without them, it is solved for exactly. */
  readonly modes?: Modes
}

export interface Extension {
  readonly inside: Float64Array
  /** EᵀKE times the values on the rim. */
  readonly forces: Float64Array
}

export interface Response {
  /** The field with the rim held at 0. */
  readonly inside: Float64Array
  /** Eᵀ times the load: what the rim takes of it. */
  readonly passed: Float64Array
  /** a(u, u) of that field, and of what it lacks of the exact one. */
  readonly energy: number
  readonly missed: number
}

export const extendIntoCell: Chore<ExtendInput, { extensions: Extension[]; responses: Response[] }> = {
  name: 'extend into a cell',
  run({ K, inner, polynomial, rims, loads, modes }) {
    if (rims.length + loads.length === 0) return { extensions: [], responses: [] }
    const interior = new Interior(polynomial ? averaging(K) : K, inner)
    const forcesOf = (inside: Float64Array, rim: Float64Array): Float64Array => {
      if (!polynomial) return interior.onRim(inside, rim)
      const whole = multiply(K, Float64Array.from([...inside, ...rim]))
      const forces = whole.slice(inner)
      axpy(-1, interior.onRim(interior.solve([whole.subarray(0, inner)])[0]), forces)
      return forces
    }
    const insides = vectorsOf(rims.length, inner)
    interior.extend(rims, insides)
    const extensions = insides.map((inside, j) => ({ inside, forces: forcesOf(inside, rims[j]) }))
    const responses = interior.solve(loads.map((load) => load.slice())).map((exact, j) => {
      const inside = modes ? byModes(modes, loads[j]) : exact
      const energy = dot(inside, loads[j])
      const passed = interior.onRim(exact).map((force) => -force)
      return { inside, passed, energy, missed: dot(exact, loads[j]) - energy }
    })
    interior.dispose()
    return { extensions, responses }
  },
}

function byModes({ values, vectors }: Modes, load: Float64Array): Float64Array {
  const sum = new Float64Array(load.length)
  vectors.forEach((mode, j) => axpy(dot(mode, load) / values[j], mode, sum))
  return sum
}

/** Makes each node the mean of its neighbours, as the linear or bilinear functions of a coarse cell are on its submesh. */
function averaging(K: SparseMatrix): SparseMatrix {
  const { start } = toGeneral(K)
  const re = new Float64Array(K.re.length).fill(-1)
  for (let i = 0; i < K.rows; i++) re[K.start[i + 1] - 1] = start[i + 1] - start[i] - 1
  return { ...K, re }
}

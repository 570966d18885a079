import { gather } from '../../../algorithms/system'

/** A load case mostly repeats the first or one of the last few, so no more than these are compared. */
const RECENT = 4

/** The different values that a series of fields has on some nodes. */
export class DistinctVectors {
  readonly vectors: Float64Array[] = []

  constructor(private readonly nodes: Int32Array) {}

  /** The place of this field's values among `vectors`, or −1 if they are all zero. */
  add(field: Float64Array): number {
    const { nodes, vectors } = this
    if (this.agrees(field)) return -1
    for (let place = vectors.length - 1; place >= 0; place--)
      if ((place === 0 || place >= vectors.length - RECENT) && this.agrees(field, vectors[place])) return place
    return vectors.push(gather(field, nodes)) - 1
  }

  private agrees(field: Float64Array, vector?: Float64Array): boolean {
    const { nodes } = this
    for (let i = 0; i < nodes.length; i++) if (field[nodes[i]] !== (vector ? vector[i] : 0)) return false
    return true
  }
}

/**
 * A bent element is longer than its chord. With φ the slope from the chord and Nₖ the axial force under the k-th natural
 * force, the deformations that strain it are dₖ + ½∫Nₖφ² ds = dₖ + ½ dᵀGₖd. This makes the error fall as h⁴, not h².
 */
import type { FrameElement } from '../elements/element'
import type { Station } from '../model/member'
import { naturalMatrix, type Chord } from './chord'

export class Bowing {
  private readonly matrices: Float64Array[]
  /** Gₖd */
  private readonly gradients: Float64Array[]
  private readonly column: Float64Array

  constructor(element: FrameElement, chord: Chord) {
    const { length, cos, sin } = chord
    const along = ({ tx, ty }: Station): number => tx * cos + ty * sin
    const across = ({ tx, ty }: Station): number => (tx * sin - ty * cos) / length
    const forces = element.member.straight ? [along] : [along, across, across]
    this.matrices = forces.map((axial) => naturalMatrix(chord, element.geometricStiffness!(axial) as Float64Array))
    this.gradients = forces.map(() => new Float64Array(3 + element.internal))
    this.column = new Float64Array(forces.length)
  }

  /** Adds the bowing of a deformation to `strained`. */
  add(deformation: Float64Array, strained: Float64Array): void {
    const count = deformation.length
    for (let k = 0; k < this.matrices.length; k++) {
      const G = this.matrices[k]
      const gradient = this.gradients[k]
      for (let i = 0; i < count; i++) {
        let sum = 0
        for (let j = 0; j < count; j++) sum += G[i * count + j] * deformation[j]
        gradient[i] = sum
        strained[k] += (sum * deformation[i]) / 2
      }
    }
  }

  /** Turns derivatives by the strained deformations into ones by the last d. `tangent` has rows of `width`. */
  pullBack(force: Float64Array, tangent: Float64Array, width: number): void {
    const count = this.gradients[0].length
    for (let i = 0; i < count; i++) this.chain(tangent, i * width, 1)
    for (let j = 0; j < count; j++) this.chain(tangent, j, width)
    for (let k = 0; k < this.matrices.length; k++) {
      const G = this.matrices[k]
      for (let i = 0; i < count; i++)
        for (let j = 0; j < count; j++) tangent[i * width + j] += force[k] * G[i * count + j]
    }
    this.chain(force, 0, 1)
  }

  /** The chain rule on one vector. */
  chain(vector: Float64Array, first: number, stride: number): void {
    const { gradients, column } = this
    for (let k = 0; k < column.length; k++) column[k] = vector[first + k * stride]
    for (let k = 0; k < column.length; k++) {
      const gradient = gradients[k]
      for (let i = 0; i < gradient.length; i++) vector[first + i * stride] += column[k] * gradient[i]
    }
  }
}

/** The waves solve the equations inside each cell, so all of the error shows on the faces. */
import type { CellPoints } from '../../../fem/cell-points'
import type { Vector } from '../../../linalg'
import type { Check } from '../../../results/result'
import { kept } from './family'
import type { Honeycomb } from './honeycomb'
import type { Medium } from './medium'
import type { WaveState } from './solve'

/** With fewer, the multipliers would make the jumps vanish at the points. */
const POINTS = 4
/** The jumps are commonly one to three times the error. */
const LARGEST_JUMP = 0.15

/** ∫ Im(conj(field)·flux), which is the power through the face times 2/ω, and ∫ |field||flux|. */
function powerThrough(
  { count, weights, normals }: CellPoints,
  { re, im }: Required<Vector>,
): [real: number, apparent: number] {
  const c = re.length / count / 7
  let [real, apparent] = [0, 0]
  for (let q = 0; q < count; q++) {
    for (let a = 0; a < c; a++) {
      const [value, stress] = [7 * c * q + a, 7 * c * q + 4 * c + 3 * a]
      let [fluxRe, fluxIm] = [0, 0]
      for (let d = 0; d < 3; d++) {
        fluxRe += re[stress + d] * normals[3 * q + d]
        fluxIm += im[stress + d] * normals[3 * q + d]
      }
      real += weights[q] * (re[value] * fluxIm - im[value] * fluxRe)
      apparent += weights[q] * Math.sqrt((re[value] ** 2 + im[value] ** 2) * (fluxRe ** 2 + fluxIm ** 2))
    }
  }
  return [real, apparent]
}

/** The jumps are those of p or u between the cells of one medium, against the field on the same faces. */
export function waveChecks(honeycomb: Honeycomb, state: WaveState): Check[] {
  const squares = new Map<Medium, { jump: number; field: number }>()
  let [vanished, passing] = [0, 0]
  for (const [face, { cell: other }] of honeycomb.joints) {
    const { medium } = face.cell
    const points = honeycomb.pointsOn(face, POINTS)
    const [here, there] = [state.evaluate(face.cell, points), state.evaluate(other, points)]
    vanished += powerThrough(points, here)[0] - powerThrough(points, there)[0]
    if (medium !== other.medium) continue
    const sums = kept(squares, medium, () => ({ jump: 0, field: 0 }))
    points.weights.forEach((weight, q) => {
      for (let at = 7 * medium.components * q, end = at + medium.components; at < end; at++) {
        sums.jump += weight * ((here.re[at] - there.re[at]) ** 2 + (here.im[at] - there.im[at]) ** 2)
        sums.field += weight * (here.re[at] ** 2 + here.im[at] ** 2)
      }
    })
  }
  for (const cell of honeycomb.cells) {
    for (let facet = 0; facet < 6; facet++) {
      if (cell.neighbours[facet]) continue
      const points = honeycomb.pointsOn({ cell, facet }, POINTS)
      passing += powerThrough(points, state.evaluate(cell, points))[1]
    }
  }
  const jumps = [...squares].map(([{ name }, { jump, field }]) => ({
    label: `Jumps between the cells of "${name}", relative`,
    value: field && Math.sqrt(jump / field),
    limit: LARGEST_JUMP,
  }))
  return [
    ...jumps,
    { label: 'Power supplied less power lost, relative', value: passing && vanished / passing },
    ...(state.resonant
      ? [{ label: 'Cells at a resonance of their own, solved without condensing', value: state.resonant }]
      : []),
  ]
}

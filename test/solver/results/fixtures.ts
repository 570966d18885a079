import { displayIn } from '../../../solver/results/display'
import { showingOf } from '../../../solver/results/figure/view-figures'
import { solve } from '../../support/solve'

const SI = displayIn('SI')

/** The unit square in n × n × 2 triangles. */
export function square(n) {
  const points = []
  const triangles = []
  for (let j = 0; j <= n; j++)
    for (let i = 0; i <= n; i++) {
      const at = points.push(i / n, j / n, 0) / 3 - 1
      if (i < n && j < n) triangles.push(at, at + 1, at + n + 2, at, at + n + 2, at + n + 1)
    }
  return { dimension: 2, points: new Float32Array(points), triangles: new Uint32Array(triangles) }
}

/** The unit cube in six tetrahedra; corner i has the bits of i as x, y and z. */
export function cube() {
  const digits = (words) => Uint32Array.from(words.replaceAll(' ', ''), Number)
  return {
    dimension: 3,
    points: Float32Array.from({ length: 24 }, (_, i) => (Math.floor(i / 3) >> (i % 3)) & 1),
    tetrahedra: digits('0137 0157 0237 0267 0457 0467'),
    triangles: digits('013 023 015 045 026 046 137 157 237 267 457 467'),
  }
}

export function sampled({ points }, formula) {
  return Float32Array.from({ length: points.length / 3 }, (_, i) => formula(...points.subarray(3 * i, 3 * i + 3)))
}

/** A view of one field `p` on a canvas. */
export function showingField(canvas, field, look = {}, motion = 'none') {
  const quantities = { p: { label: 'Pressure', dimension: 'pressure' } }
  return { picture: { canvas, quantities, vectors: [], motion }, snapshot: { fields: { p: field } }, look, display: SI }
}

export async function solved(project, name = Object.keys(project.studies)[0]) {
  return { name, result: await solve(project, { study: name, pictures: true }) }
}

export async function showingSolved(project, look, units = project.units ?? 'SI') {
  const study = await solved(project)
  return showingOf(study, look, displayIn(study.result.units, units))
}

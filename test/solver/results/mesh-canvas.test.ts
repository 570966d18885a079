import { expect, it } from 'vitest'
import { meshCanvas } from '../../../solver/results/mesh-canvas'
import { cross, dot, pointAt } from '../../../solver/results/space'
import { meshProject } from '../../../solver/run/mesh-project'
import { block, scatterer } from './models'

/** Σ a·(b × c)/6 is the volume inside a closed surface that faces outwards. */
function tripleProducts({ points, triangles }, lift = 0) {
  let sum = 0
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => pointAt(points, triangles[i + k])).map(([x, y, z]) => [x, y, z + lift])
    sum += dot(a, cross(b, c))
  }
  return sum
}

it.each(['triangle', 'quad'])('draws curved %s cells curved', async (cells) => {
  const mesh = await meshProject({ ...scatterer, mesh: { size: 0.3, cells, mesher: 'built-in' } }, undefined, {})
  const { canvas, quality } = meshCanvas(mesh)
  expect(tripleProducts(canvas, 1) / 2).toBeCloseTo(Math.PI * (1 - 0.25 ** 2), 2)
  expect(Math.min(...quality)).toBeGreaterThan(0)
})

it.each(['tet', 'hex'])('closes a clipped mesh of %s cells with the faces of whole cells', async (cells) => {
  const mesh = await meshProject({ ...block, mesh: { ...block.mesh, cells } }, undefined, {})
  const volume = (clip) => tripleProducts(meshCanvas(mesh, clip).canvas) / 6
  expect(volume()).toBeCloseTo(2, 5)
  const halves = [false, true].map((flip) => volume({ axis: 'x', at: 0.4, flip }))
  expect(halves[0] + halves[1]).toBeCloseTo(2, 5)
  expect(Math.abs(halves[0] - 0.8)).toBeLessThan(0.125)
})

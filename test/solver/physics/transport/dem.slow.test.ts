import { expect, it } from 'vitest'
import { lagrange } from '../../../support/fields'
import { expectClose, verify } from '../../../support/verify'
import {
  cornerLayer,
  dem,
  fieldOf,
  fixed,
  rotatingFlow,
  tensorMesh,
  thermalLayer,
  twoScales,
  yardstick,
} from './layer-models'

const THIN = [0, 0.02, 0.1, 0.5, 0.9, 0.98, 1]
const about = (name, element, table) => ({
  method: 'dem',
  case: `${name}, ${element}`,
  quantity: 'relative L² error',
  source: `Kalashnikova, table ${table}`,
})
const exactLayer =
  ([ax, ay]) =>
  (x, y) =>
    Math.expm1(ax * (x - 1) + ay * (y - 1)) / Math.expm1(-ax - ay)
const galerkin = (order) => lagrange(order, { stabilisation: 'none' })
const onFile = (project, conditions = project.physics.conditions) => ({
  ...project,
  geometry: undefined,
  mesh: { file: 'graded.msh' },
  physics: { ...project.physics, conditions },
})

/** From `from` to `to` in steps of 0.05, with four more lines close to each end. */
const graded = (from, to) => {
  const near = [0.001, 0.003, 0.008, 0.022]
  const even = Array.from({ length: Math.round((to - from) / 0.05) }, (_, i) => from + 0.05 * i)
  return [...even, ...near.flatMap((d) => [from + d, to - d])].sort((a, b) => a - b)
}

it('is exact on an aligned layer where bilinear elements oscillate', async () => {
  const exact = exactLayer([1000, 0])
  const plain = yardstick(exact, 18, [0, 0.8, 0.95, 1], 4).error(await fieldOf(cornerLayer(galerkin(1), 18, [1000, 0])))
  verify({ ...about('Aligned layer', 'Galerkin Q1', '4.4'), method: 'lagrange' }, plain, 0.577, { rel: 0.01 })
  expect(
    yardstick(exact, 14, [0, 0.9, 1], 3).error(await fieldOf(cornerLayer(dem('Q-4-1'), 14, [1000, 0]))),
  ).toBeLessThan(1e-9)
})

it.each([
  ['Q-8-2', 10, 2.4e-4],
  ['Q-12-3', 8, 6.61e-5],
  ['Q-16-4', 7, 1.03e-5],
])('has the printed error on an oblique layer with %s', async (element, n, printed) => {
  const velocity: [number, number] = [50 * Math.sqrt(3), 50]
  const field = await fieldOf(cornerLayer(dem(element), n, velocity))
  const error = yardstick(exactLayer(velocity), n, [0, 0.15, 0.5, 0.85, 1], 6).error(field)
  verify(about('Oblique layer', element, '4.6'), error, printed, { rel: 0.02 })
})

it('has the printed error on two scales with a source', async () => {
  const exact = (x, y) => x + y + x * y + (Math.exp(100 * (x - 1)) - Math.exp(-100)) / Math.expm1(-100)
  const error = yardstick(exact, 15, [0, 0.5, 1], 7).error(await fieldOf(twoScales()))
  verify(about('Two scales', 'Q-13-3+', '4.12'), error, 1.11e-6, { rel: 0.05 })
})

it('has the printed errors on the thermal layer', async () => {
  const rim = fixed('rim', 'x > 0.999999 ? y : y < 1e-9 ? max(0, 1 - 10*x) : 1')
  const converged = await fieldOf(onFile(thermalLayer(galerkin(5)), [rim]), tensorMesh([...graded(0, 1), 1]))
  const { norm, error } = yardstick(converged, 10, THIN, 4)
  expectClose(norm, 0.9464189, { rel: 1e-4 })
  for (const [element, printed, rel] of [
    ['Q-4-1', 0.0648, 0.02],
    ['Q-5-1+', 0.0122, 0.06],
    ['Q-8-2', 0.021, 0.02],
  ] as const) {
    verify(about('Thermal layer', element, '5.6'), error(await fieldOf(thermalLayer(dem(element)))), printed, { rel })
  }
  // The table has 2.98e-3; an independent program finds this smaller error on the same mesh.
  expectClose(error(await fieldOf(thermalLayer(dem('Q-13-3+')))), 2.6322e-3, { rel: 0.05 })
})

it('has the printed errors in the rotating flow on an L-shape', async () => {
  const inside = (x, y) => x > 0.5 || y < 0.5
  const lines = [...graded(0, 0.5), ...graded(0.5, 1), 1]
  const converged = await fieldOf(onFile(rotatingFlow(galerkin(5))), tensorMesh(lines, inside))
  const { norm, error } = yardstick(converged, 20, [0, 0.04, 0.2, 0.8, 0.96, 1], 4, inside)
  expectClose(norm, 0.6027168, { rel: 1e-4 })
  for (const [element, printed] of [
    ['Q-5-1+', 0.129],
    ['Q-9-2+', 0.044],
    ['Q-13-3+', 0.031],
  ] as const) {
    verify(about('Rotating flow', element, '5.4'), error(await fieldOf(rotatingFlow(dem(element)))), printed, {
      rel: 0.03,
    })
  }
  const plain = error(await fieldOf(rotatingFlow(galerkin(2))))
  verify({ ...about('Rotating flow', 'Galerkin Q2', '5.4'), method: 'lagrange' }, plain, 0.202, { rel: 0.03 })
})

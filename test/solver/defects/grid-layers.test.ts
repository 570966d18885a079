import { expect, test } from 'vitest'
import { solve } from '../../support/solve'
import { grid } from './grid-cases'
import { FLUID, SOLID, gapBetween, output, peakOf, rectangle, valueAt, waveModel } from './models'

const LAYER = { type: 'layer', on: 'margin' }
const PLY = { density: 1.5, orthotropic: { E1: 12, E2: 3, G12: 1.5, nu12: 0.25 } }
const kindOf = ({ tables }) => tables.find(({ title }) => title === 'Absorbing layer').rows[0][0]

/** A square of half width `half`, with margins of these widths at its left, bottom, right and top. */
function framed(half, [left, bottom, right, top], changes) {
  const margin = rectangle([-half - left, -half - bottom], [half + right, half + top])
  return waveModel({ method: grid(), regions: { margin, core: rectangle([-half, -half], [half, half]) }, ...changes })
}

test.each([
  ['a solid', [1, 1, 1, 1], 0],
  ['a solid with a free surface', [1, 1, 1, 0], 1],
])('ten cells of layer round %s return little', async (_, sides, level) => {
  const heard = (width, ...layer) =>
    solve(
      framed(
        1,
        sides.map((side) => side * width),
        {
          material: SOLID,
          size: 0.05,
          conditions: [{ type: 'line-load', at: [0, level], qx: 1, qy: 2, history: 'ricker(t, 1.5, 0.7)' }, ...layer],
          study: { duration: 2.6, step: 0.015 },
          outputs: { side: output('ux', [0.75, 0]), corner: output('uy', [0.85, 0.85]) },
        },
      ),
    )
  const [result, unbounded] = [await heard(0.5, LAYER), await heard(3)]
  expect(kindOf(result)).toBe('perfectly matched')
  for (const name of ['side', 'corner']) expect(gapBetween(result, unbounded, name)).toBeLessThan(0.003)
})

const CORKY = { density: 1, E: 1, nu: 0 }

// The last three have waves that can grow without bound in a perfectly matched layer.
test.each([
  ['a fluid', 'perfectly matched', FLUID, [1, 1, 1, 1], {}],
  ['a half space', 'perfectly matched', CORKY, [1, 1, 1, 0], {}],
  ['a plate', 'multiaxial', CORKY, [1, 0, 1, 0], {}],
  ['a turned ply', 'multiaxial', PLY, [1, 1, 1, 1], {}],
  ['undamped slopes', 'multiaxial', CORKY, [1, 1, 1, 1], { damping: 0 }],
])('%s stays quiet for 5000 steps', async (_, kind, material, sides, options) => {
  const bump = 'exp(-((x - 0.1)^2 + (y - 0.13)^2)/0.01)'
  const start = material === FLUID ? { value: bump } : { vx: bump, vy: `${bump}*(1 + 9*x)` }
  const step = material === PLY ? 0.025 : 0.07
  const project = framed(0.6, sides, {
    method: grid(options),
    material,
    size: 0.1,
    conditions: [{ type: 'initial', ...start }, LAYER],
    study: { duration: 5000 * step, step },
  })
  if (material === PLY) project.physics.parts[0].angle = 30
  const result = await solve(project)
  const { values } = result.details.energy
  expect(kindOf(result)).toBe(kind)
  expect(values[100]).toBeLessThan(Math.min(values[50], 1e-3 * values[0]))
})

test('a round layer damps plainly', async () => {
  const disc = (radius) => ({ type: 'disc', center: [0, 0], radius })
  const result = await solve(
    waveModel({
      method: grid(),
      size: 0.08,
      regions: { margin: disc(3), core: disc(1) },
      conditions: [{ type: 'point-source', at: [0, 0], perDepth: 1, history: 'ricker(t, 1, 1.1)' }, LAYER],
      study: { duration: 10, step: 0.05 },
      outputs: { p: output('p', [0.5, 0.3]) },
    }),
  )
  expect(kindOf(result)).toBe('plain damping')
  expect(peakOf(result.outputs.p.slice(90)) / peakOf(result.outputs.p)).toBeLessThan(0.01)
})

test('a pulse that starts inside the layer leaves nothing behind', async () => {
  const conditions = [{ type: 'initial', value: 'exp(-((x - 1.1)^2 + y^2)/0.05)' }, LAYER]
  const changes = { size: 0.1, conditions, study: { duration: 60, step: 0.06 }, outputs: { p: output('p', [0.4, 0]) } }
  const { outputs } = await solve(framed(0.6, [1, 1, 1, 1], changes))
  expect(Math.abs(outputs.p.at(-1))).toBeLessThan(1e-3)
})

test('a base that is moved under the layers too takes the body with it, and no further', async () => {
  const base = { type: 'support', on: 'margin.bottom', ux: 1, uy: 0, history: 't < 10 ? sin(pi*t/20)^2 : 1' }
  const study = { duration: 150, step: 0.03 }
  const changes = {
    material: SOLID,
    size: 0.1,
    conditions: [base, LAYER],
    study,
    outputs: { ux: output('ux', [0, 0]) },
  }
  expect(valueAt(await solve(framed(0.6, [1, 0, 1, 0], changes)), 'ux', 149)).toBeCloseTo(1, 1.5)
})

import { expect, test } from 'vitest'
import { BREAKWATER, VOID, disc, oblong, tank } from '../../../../support/scatterers'
import { expectRefusal, solve } from '../../../../support/solve'
import { expectClose, verify } from '../../../../support/verify'

const porous = (options = {}) => ({ type: 'porous-block', ...options })
const about = (name, quantity, source) => ({ method: 'porous-block', case: name, quantity, source })
const rowsOf = ({ tables }, title) => tables.find((table) => title.test(table.title)).rows
const grid = (center, columns, rows, step = 0.1) =>
  disc(center, 0.02, { ...VOID, pattern: { type: 'grid', columns, rows, spacing: [step, step] } })

test.each([
  ['1/γ', undefined, [169.09981, 145.35775, 109.3419, 90.132965], [0.039755041, 0.91084359, 0.32566485]],
  ['1', 1, [168.58362, 143.274, 109.76231, 89.831337], [0.023787326, 0.92749164, 0.32104658]],
])('the block of the paper with S = %s', async (label, inertia, squares, [R0, T0, T2]) => {
  const method = porous({ model: 'inertial', block: 'block', porosity: 0.67, inertia })
  const result = await solve(tank(method, [1.8], { block: oblong([-0.15, -0.6], [0.15, 0.6]) }, { size: 0.1 }))
  const row = (quantity) => about(`Porous block, S = ${label}`, quantity, 'mode matching')
  const modes = rowsOf(result, /Modes/)
  squares.forEach((square, n) => verify(row(`κ² of even mode ${n + 1}`), modes[2 * n][2] ** 2, square, { rel: 1e-6 }))
  for (const [name, value] of Object.entries({ R0, T0, T2 }))
    verify(row(name), result.outputs[name][0][0], value, { abs: 2e-4 })
  expect(Math.abs(result.outputs.absorbed[0][0])).toBeLessThan(1e-4)
})

test.each([
  [{}, 0.714, [0.1992, 0.0809, 0.2027]],
  [{ model: 'inertial' }, 0.6694, [0.3347, 0.2807, 0.0398]],
  [{ model: 'inertial', inertia: 1 }, 0.6694, [0.2294, 0.1866, 0.0238]],
])('the 148 cylinders become a block with %j', async (options, porosity, reflections) => {
  const result = await solve(
    tank(porous(options), [1, 1.5, 1.8], BREAKWATER, { local: [{ on: 'inner.rim', divisions: 30 }] }),
  )
  const [[, count, , found]] = rowsOf(result, /Porous/)
  expect(count).toBe(148)
  expectClose(found, porosity, { abs: 1e-4 })
  reflections.forEach((value, i) => expectClose(result.outputs.R0[i][0], value, { abs: 1.2e-3 }))
  expect(result.warnings).toEqual([])
})

test('a drawn block takes its porosity from the obstacles in it', async () => {
  const regions = { block: oblong([-0.15, -0.6], [0.15, 0.6]), posts: grid([-0.1, -0.55], 3, 12) }
  const [drawn, found] = [
    await solve(tank(porous({ block: 'block' }), [1], regions)),
    await solve(tank(porous(), [1], { posts: regions.posts })),
  ]
  expectClose(rowsOf(drawn, /Porous/)[0][3], 1 - Math.PI * 0.04, { rel: 1e-9 })
  expectClose(drawn.outputs.R0[0], found.outputs.R0[0], { abs: 1e-5 })
})

test('an array from wall to wall is a slab', async () => {
  const project = tank(porous({ inertia: 1.5, wavenumberRatio: 1.2 }), [1], { posts: grid([-0.15, -1.25], 4, 26) })
  const result = await solve(project)
  const [k, contrast] = [rowsOf(result, /Modes/)[0][2], ((1 - Math.PI * 0.04) / 1.5) * 1.2]
  const mismatch = ((1 / contrast - contrast) / 2) * Math.sin(0.4 * k)
  expectClose(result.outputs.T0[0][0], 1 / Math.hypot(1, mismatch), { abs: 1e-5 })
  expectClose(result.outputs.R2[0][0], 0, { abs: 1e-4 })
})

test('two arrays and a pier in open space agree with boundary elements', async () => {
  const regions = {
    r: disc([0, 0], 2),
    a: grid([-0.9, -0.2], 4, 4),
    b: grid([0.4, 0.3], 3, 5),
    pier: disc([0, -1], 0.3, VOID),
  }
  const run = (method) =>
    solve({
      ...tank(method, [0.8]),
      geometry: { regions, groups: { all: ['a.rim', 'pier.rim'] } },
      physics: {
        type: 'acoustics',
        parts: [{ on: 'r', material: 'water', method }],
        conditions: [
          { type: 'incident', direction: [1, 0.3] },
          { type: 'open', on: 'r.rim' },
        ],
      },
      outputs: { wave: { quantity: 'scattered', at: [-1.5, 0.5] } },
    })
  const [blocks, panels] = [await run(porous()), await run({ type: 'boundary-element' })]
  expect(rowsOf(blocks, /Porous/).map((row) => row[1])).toEqual([16, 15])
  expectClose(blocks.outputs.wave[0], panels.outputs.wave[0], { rel: 0.01 })
})

test('warns of arrays that are no uniform medium', async () => {
  const sparse = await solve(tank(porous(), [1.8], { posts: grid([-0.2, -0.4], 3, 5, 0.2) }))
  expect(sparse.warnings.join()).toMatch(/2.4 obstacles to a wavelength/)
  const bent = await solve(tank(porous(), [1], { a: grid([-0.3, -0.5], 2, 10), b: grid([-0.1, -0.5], 5, 2) }))
  expect(bent.warnings.join()).toMatch(/do not fill the block/)
})

test('refuses what is no array of rigid obstacles', async () => {
  const posts = grid([-0.1, -0.2], 3, 5)
  await expectRefusal(tank(porous(), [1], {}), 2, /needs an array of voids/)
  await expectRefusal(tank(porous(), [1], { posts: grid([0, -0.2], 1, 5) }), 2, /in one row/)
  await expectRefusal(tank(porous({ obstacles: 'post' }), [1], { posts }), 2, /no region "post"/)
  await expectRefusal(tank(porous({ obstacles: 'posts#2' }), [1], { posts }), 2, /Only some copies/)
  await expectRefusal(tank(porous({ block: 'tank' }), [1], {}), 2, /holds no obstacles/)
  await expectRefusal(
    tank(porous(), [1], { posts, pier: disc([0.05, 0.05], 0.03, VOID) }),
    2,
    /"pier.rim" reaches into/,
  )
  const soft = tank(porous(), [1], { posts })
  soft.physics.conditions.push({ type: 'pressure', on: 'posts.rim', value: 0 })
  await expectRefusal(soft, 2, /rigid obstacles/)
})

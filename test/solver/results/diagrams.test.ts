import { describe, expect, it } from 'vitest'
import { buildScene } from '../../../solver/results/scene/build'
import { overviewOf } from '../../../solver/results/scene/defaults'
import { boxOf } from '../../../solver/results/space'
import { showingSolved } from './fixtures'
import { portal } from './models'

const sceneOf = async (project, look, units) => buildScene(await showingSolved(project, look, units))

function span(from, to, conditions) {
  return {
    ...portal,
    geometry: { points: { A: [0, 0], B: [6, 0] }, curves: { beam: { type: 'line', from, to } } },
    physics: {
      type: 'frame',
      parts: [{ on: 'beam', material: 'steel', section: 'bar' }],
      conditions: [{ type: 'support', on: 'A', ux: 0, uy: 0 }, { type: 'support', on: 'B', uy: 0 }, ...conditions],
    },
    outputs: {},
  }
}

describe('a portal frame', () => {
  it('shows its shape, N, V and M unasked', async () => {
    expect(overviewOf(await showingSolved(portal, {})).toSorted()).toEqual(['M', 'N', 'V', 'none'])
  })

  it('has its reactions drawn beside the deformed shape', async () => {
    const { glyphs } = await sceneOf(portal, {})
    const forces = glyphs
      .filter(({ kind }) => kind === 'force')
      .map(({ text, vector }) => [text, vector.map(Math.sign)])
    expect(forces).toEqual([
      ['9 kN', [-1, 0, 0]],
      ['30 kN', [0, 1, 0]],
      ['42 kN', [0, 1, 0]],
    ])
  })

  it.each([
    ['kN-m', 'kN·m', ['73.5', '36']],
    ['N-mm', 'N·mm', ['7.35e7', '3.6e7']],
  ])('has the extremes of M labelled in %s', async (units, unit, texts) => {
    const scene = await sceneOf(portal, { quantity: 'M' }, units)
    expect(scene.unit).toBe(unit)
    expect(scene.tags.map(({ text }) => text)).toEqual(texts)
    expect(scene.tags[0].at[0]).toBeCloseTo(2.5, 1)
    expect(scene.notes.join(' ')).toMatch(/tension/)
  })

  it('states the scale of its deformation', async () => {
    const { notes, members } = await sceneOf(portal, {})
    const scale = Number(/× (\d+)/.exec(notes.join())[1])
    const knee = 3 * (members.strips[0].count - 1)
    const exact = await sceneOf(portal, { trueScale: true })
    expect((members.points[knee] - members.rest[knee]) / exact.members.points[knee]).toBeCloseTo(scale, 3)
  })
})

describe('a span drawn each way', () => {
  const loads = [{ type: 'force', at: [2, 0], fx: 5, fy: -30 }]

  it.each(['M', 'V', 'N'])('has its %s diagram on the same side', async (quantity) => {
    const [forward, back] = await Promise.all(
      ['AB', 'BA'].map(async ([from, to]) => {
        const { fills } = await sceneOf(span(from, to, loads), { quantity })
        const { min, max } = boxOf(fills.flatMap(({ corners }) => [...corners]))
        return [min[1], max[1]]
      }),
    )
    expect(back).toEqual(forward.map((y) => expect.closeTo(y, 5)))
    // Sagging hangs below the beam; tension and the greater shear stand above it.
    expect(Math.sign(forward[0] + forward[1])).toBe(quantity === 'M' ? -1 : 1)
  })

  it('has both sides of a jump labelled', async () => {
    const { tags } = await sceneOf(span('A', 'B', loads), { quantity: 'V' })
    expect(new Set(tags.map(({ text }) => text))).toEqual(new Set(['20', '-10']))
  })
})

it('does not blow rounding error up into a diagram', async () => {
  const truss = structuredClone(portal)
  truss.physics.conditions = [...truss.physics.conditions.slice(0, 2), { type: 'force', on: 'C', fy: -10 }]
  expect(overviewOf(await showingSolved(truss, {}))).toEqual(['none', 'N'])
  const scene = await sceneOf(truss, { quantity: 'M' })
  expect(scene.fills).toEqual([])
  expect(scene.notes).toContain('Zero throughout.')
})

it('draws one ring on a joint where every member is hinged', async () => {
  const hinge = (at, direction) => ({ kind: 'hinge', at, direction, ink: 'outline' })
  const symbols = [hinge([0, 4], [1, 0]), hinge([6, 4], [-1, 0]), hinge([6, 4], [0, -1])]
  const { supports } = buildScene({ ...(await showingSolved(portal, { quantity: 'M' })), symbols })
  expect(supports).toEqual([symbols[0], hinge([6, 4], [0, 0])])
})

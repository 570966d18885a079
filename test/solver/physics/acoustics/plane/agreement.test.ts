/** Each model runs with three methods, and nothing changes but the method and the size of the mesh. */
import { expect, test } from 'vitest'
import { at, sound } from '../../../../support/fields'
import { VOID, disc, oblong } from '../../../../support/scatterers'
import { solve } from '../../../../support/solve'
import { expectClose } from '../../../../support/verify'

const turned = ([x, y]) => [1e3 + 0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y]
const polygon = (...points) => ({ type: 'polygon', points })

const MODELS = {
  'two scatterers in open space': {
    regions: {
      r: oblong([-2, -1.5], [2, 1.5]),
      egg: { type: 'ellipse', center: [-0.6, 0], a: 0.7, b: 0.4, angle: 60, ...VOID },
      soft: disc([0.8, 0.3], 0.4, VOID),
    },
    conditions: [
      { type: 'incident', direction: [2, 1], amplitude: [0.6, 0.8] },
      { type: 'open', on: ['r.left', 'r.right', 'r.top', 'r.bottom'] },
      { type: 'pressure', on: 'soft.rim', value: 0 },
    ],
    outputs: { p: at('p', -1.5, 0.5), v: at('vy', 0.2, -0.8), far: at('far', 30, 40) },
  },
  'a screen on the ground': {
    regions: { r: oblong([-2.5, 0], [2.5, 2.5]), screen: oblong([-0.1, 0], [0.1, 1], VOID) },
    conditions: [
      { type: 'point-source', at: [-1.2, 0.5], perDepth: 1 },
      { type: 'open', on: ['r.left', 'r.right', 'r.top'] },
    ],
    local: [{ on: 'screen.top', size: 0.04 }],
    outputs: { p: at('p', 2, 0), v: at('vx', 1, 1.5) },
  },
  'a piston in a baffle': {
    regions: { r: polygon([-2, 0], [-0.5, 0], [0.5, 0], [2, 0], [2, 2], [-2, 2]) },
    conditions: [
      { type: 'velocity', on: 'r.2', value: ['sin(pi*s)', 'x'] },
      { type: 'open', on: ['r.4', 'r.5', 'r.6'] },
    ],
    outputs: { p: at('p', 0, 0), v: at('vy', 1, 1.5) },
  },
  'a lined body that vibrates between a rigid and a soft wall': {
    regions: { r: oblong([0, 0], [2.5, 2.5]), body: disc([1, 1.2], 0.5, VOID) },
    conditions: [
      { type: 'velocity', on: 'body.rim', value: '4*s*(1 - s)' },
      { type: 'impedance', on: 'body.rim', value: [2, -1] },
      { type: 'open', on: ['r.right', 'r.top'] },
      { type: 'pressure', on: 'r.left', value: 0 },
    ],
    outputs: { p: at('p', 2, 0), v: at('vx', 1, 2.2) },
  },
  'a room with an absorbing end': {
    regions: { r: oblong([0, 0], [2, 1.3]), pillar: disc([1, 0.5], 0.2, VOID) },
    conditions: [
      { type: 'pressure', on: 'r.left', value: 'cos(pi*y/1.3)' },
      { type: 'absorbing', on: 'r.right' },
    ],
    outputs: { p: at('p', 1.5, 0), mean: { quantity: 'p', over: 'r.right', reduce: 'mean' } },
  },
  'an odd mode in a slanted channel far from the origin': {
    regions: {
      r: polygon(
        ...[
          [-1, 0],
          [1, 0],
          [1, 1],
          [-1, 1],
        ].map(turned),
      ),
      post: disc(turned([0, 0.4]), 0.2, VOID),
    },
    conditions: [
      { type: 'port', on: 'r.4', amplitude: 1, mode: 1 },
      { type: 'port', on: 'r.2' },
    ],
    outputs: { p: at('p', ...turned([0.5, 0.2])), R0: { quantity: 'R0' }, T1: { quantity: 'T1' } },
  },
}

const RUNS = [
  [{ type: 'lagrange', order: 4 }, 0.3],
  [{ type: 'boundary-element' }, 0.07],
  [{ type: 'wave-tracking' }, 0.4],
]

test.each(Object.entries(MODELS))('%s', async (_, { regions, local, ...model }) => {
  const results = []
  for (const [method, size] of RUNS) {
    const more = { geometry: { regions }, mesh: { size, local }, part: { method }, material: { density: 1.3 }, k: [4] }
    results.push(await solve(sound({ ...model, ...more })))
  }
  const [reference, panels, waves] = results
  expect(panels.warnings).toEqual([])
  for (const [name, [value]] of Object.entries(reference.outputs)) {
    expectClose(panels.outputs[name][0], value, { abs: 2e-3 }, `${name} by panels`)
    expectClose(waves.outputs[name][0], value, { abs: 8e-3 }, `${name} by plane waves`)
  }
})

test.each(['boundary-element', 'wave-tracking'])('%s gives the same in millimetres', async (type) => {
  const inUnits = (units) =>
    solve(
      sound({
        units,
        geometry: { regions: { r: disc([0, 0], '1.5 m'), body: disc([0, 0], '0.7 m', VOID) } },
        material: { density: '1.2 kg/m^3', soundSpeed: '343 m/s' },
        part: { method: { type } },
        conditions: [
          { type: 'point-source', at: ['1 m', '0.1 m'], perDepth: '0.01 m^2/s' },
          { type: 'impedance', on: 'body.rim', value: '900 Pa*s/m' },
          { type: 'open', on: 'r.rim' },
        ],
        study: { type: 'harmonic', frequencies: [200] },
        outputs: { level: at('level', '-1 m', 0) },
      }),
    )
  const [metres, millimetres] = [await inUnits('SI'), await inUnits('N-mm')]
  expectClose(millimetres.outputs.level[0], metres.outputs.level[0], { abs: 0.02 })
})

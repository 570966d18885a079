import { expect, test } from 'vitest'
import { add, divide, exp, multiply, polar, scale, sqrt, timesI } from '../../../../../solver/maths/complex'
import { FACES, at, box, grid, lagrange, rectangle, sound } from '../../../../support/fields'
import { dem } from '../../../../support/layered-media'
import { expectRefusal, solve } from '../../../../support/solve'
import { expectClose, verify } from '../../../../support/verify'

const about = (name, quantity, source = 'closed form') => ({ method: 'dem', case: name, quantity, source })
const SOLID = { density: 3, E: 8, nu: 1 / 3 }
const DRIVE = { type: 'velocity', on: 'r.xmin', value: 1 }

/** A duct of length 2, with ρ = c = 1. */
const duct = (conditions, more = {}) =>
  sound({
    geometry: box([2, 0.5, 0.5]),
    mesh: grid('hex', 4, 1, 1),
    part: { method: dem() },
    conditions,
    k: [2],
    outputs: { p: at('p', 0.7, 0.1, 0.2) },
    ...more,
  })

test.each([
  ['rigid', [], 1],
  ['soft', [{ type: 'pressure', on: 'r.xmax', value: 0 }], -1],
  ['absorbing', [{ type: 'absorbing', on: 'r.xmax' }], 0],
  ['lined', [{ type: 'impedance', on: 'r.xmax', value: 3 }], 0.5],
  ['lined by a formula', [{ type: 'impedance', on: 'r.xmax', value: '1 + x' }], 0.5],
])('a lossy duct with a %s end has its standing wave', async (name, end, reflection) => {
  const lossFactor = name.startsWith('lined') ? 0 : 0.05
  const k = divide([2, 0], sqrt([1, -lossFactor]))
  const wave = (x, sign) => add(exp(scale(timesI(k), x - 2)), scale(exp(scale(timesI(k), 2 - x)), sign * reflection))
  const run = async (drive) => (await solve(duct([drive, ...end], { material: { lossFactor } }))).outputs.p[0]
  const pushed = divide(scale(wave(0.7, 1), 2), multiply(k, wave(0, -1)))
  verify(about(`Duct with a ${name} end`, 'p'), await run(DRIVE), pushed, { rel: 1e-3 })
  expectClose(await run({ type: 'pressure', on: 'r.xmin', value: [0, 1] }), timesI(divide(wave(0.7, 1), wave(0, 1))), {
    rel: 1e-3,
  })
})

/** A block of 4 × 3 × 3 hexahedra as a mesh file; `place` moves the points of the unit cube. Its upper third is "top". */
function meshFile(place) {
  const [nx, ny, nz] = [4, 3, 3]
  const node = (i, j, k) => 1 + i + (nx + 1) * (j + (ny + 1) * k)
  const [nodes, elements] = [[], []]
  for (let k = 0; k <= nz; k++) {
    for (let j = 0; j <= ny; j++) {
      for (let i = 0; i <= nx; i++) {
        nodes.push(`${node(i, j, k)} ${place(i / nx, j / ny, k / nz).join(' ')}`)
        const quad = (level) => [
          node(i, j, level),
          node(i + 1, j, level),
          node(i + 1, j + 1, level),
          node(i, j + 1, level),
        ]
        if (i === nx || j === ny) continue
        if (k < nz) elements.push(`5 2 ${k === nz - 1 ? '2 2' : '1 1'} ${[...quad(k), ...quad(k + 1)].join(' ')}`)
        if (k % nz === 0) elements.push(`3 2 ${k ? '4 4' : '3 3'} ${quad(k).join(' ')}`)
      }
    }
  }
  const section = (name, lines) => `$${name}\n${lines.length}\n${lines.join('\n')}\n$End${name}\n`
  return (
    '$MeshFormat\n2.2 0 8\n$EndMeshFormat\n' +
    section('PhysicalNames', ['3 1 "body"', '3 2 "top"', '2 3 "floor"', '2 4 "roof"']) +
    section('Nodes', nodes) +
    section(
      'Elements',
      elements.map((line, i) => `${i + 1} ${line}`),
    )
  )
}

async function pressureInBlock(place, method, length = 1) {
  const project = {
    units: length === 1 ? 'SI' : 'N-mm',
    mesh: { file: 'block.msh' },
    materials: {
      fast: { density: '2 kg/m^3', soundSpeed: '2 m/s' },
      slow: { density: '1 kg/m^3', soundSpeed: '1 m/s' },
    },
    physics: {
      type: 'acoustics',
      parts: [
        { on: 'body', material: 'slow', method },
        { on: 'top', material: 'fast', method },
      ],
      conditions: [
        { type: 'pressure', on: 'floor', value: '1 Pa' },
        { type: 'absorbing', on: 'roof' },
      ],
    },
    studies: { s: { type: 'harmonic', frequencies: [0.7] } },
    outputs: { p: at('p', ...place(0.4, 0.55, 0.45).map((x) => length * x)) },
  }
  const files = { 'block.msh': meshFile((...unit) => place(...unit).map((x) => length * x)) }
  return scale((await solve(project, { files })).outputs.p[0], length ** 2)
}

test('warped cells agree with polynomials, turned and in other units', async () => {
  const warped = (x, y, z) => [x + 0.1 * z + 0.1 * x * y, y + 0.1 * x * z, z + 0.1 * x * y * z]
  const turn = ([x, y, z], angle) => [z, ...multiply([x, y], polar(1, angle))]
  const found = await pressureInBlock(warped, dem())
  verify(
    about('Two fluids in warped cells', 'p', 'Lagrange cells of order 4'),
    found,
    await pressureInBlock(warped, lagrange(4)),
    { rel: 5e-3 },
  )
  expectClose(await pressureInBlock((...unit) => turn(turn(warped(...unit), 0.4), 2), dem(), 1000), found, {
    rel: 1e-6,
  })
})

/** Boxes `a` and `b` in a row along x. */
function pair(materials, conditions, outputs, method, omega = 3) {
  const part = (name) => ({ on: name, material: name, method: method[name] ?? method })
  const cube = (x) => ({ type: 'box', min: [x, 0, 0], max: [x + 1, 0.5, 0.5] })
  return {
    geometry: { solids: { a: cube(0), b: cube(1) } },
    mesh: { size: 0.25, cells: 'hex' },
    materials,
    physics: { type: 'acoustics', parts: [part('a'), part('b')], conditions },
    studies: { s: { type: 'harmonic', frequencies: [omega / (2 * Math.PI)] } },
    outputs,
  }
}
const rollers = (name) => ({
  type: 'support',
  on: ['ymin', 'ymax', 'zmin', 'zmax'].map((face) => `${name}.${face}`),
  un: 0,
})

test('a wave crosses two solids on rollers and leaves by an absorbing face', async () => {
  const conditions = [
    rollers('a'),
    rollers('b'),
    { type: 'support', on: 'a.xmin', ux: 1, uy: 0, uz: 0 },
    { type: 'absorbing', on: 'b.xmax' },
  ]
  const outputs = { u: at('ux', 1.5, 0.2, 0.3), stress: at('sxx', 1.5, 0.2, 0.3), across: at('syy', 1.5, 0.2, 0.3) }
  const found = await solve(pair({ a: SOLID, b: { ...SOLID, density: 12 } }, conditions, outputs, dem('H-(50x3)-28')))
  const u = divide(polar(1, 1.5), [Math.cos(1.5), -2 * Math.sin(1.5)])
  verify(about('Two solids in a row', 'ux'), found.outputs.u[0], u, { rel: 1e-3 })
  expectClose(found.outputs.stress[0], multiply(u, [0, 36]), { rel: 5e-3 })
  expectClose(found.outputs.across[0], multiply(u, [0, 18]), { rel: 5e-3 })
})

test('a fluid that is faster than the lossy solid beside it gets the evanescent waves', async () => {
  const materials = { a: { ...SOLID, lossFactor: 0.1 }, b: { density: 1, soundSpeed: 2.5 } }
  const conditions = [
    rollers('a'),
    { type: 'traction', on: 'a.xmin', tx: ['cos(2*pi*y)', 1] },
    { type: 'absorbing', on: 'b.xmax' },
  ]
  const outputs = { p: at('p', 1.1, 0.1, 0.3), u: at('ux', 0.6, 0.1, 0.3) }
  const [found, reference] = await Promise.all(
    [{ a: dem('H-(50x3)-28*'), b: dem() }, lagrange(4)].map((method) =>
      solve(pair(materials, conditions, outputs, method, 5)),
    ),
  )
  expect(found.tables[0].rows.map((row) => row.slice(0, 2))).toEqual([['b', 'a']])
  for (const name of ['p', 'u'])
    verify(
      about('Slow solid beside a fluid', name, 'Lagrange cells of order 4'),
      found.outputs[name][0],
      reference.outputs[name][0],
      { rel: 1e-2 },
    )
})

test('curved cells around a faster cylinder agree with polynomials', async () => {
  const disc = (radius) => ({ type: 'disc', center: [0, 0], radius })
  const slab = (region) => ({ type: 'extrude', region, height: 0.5 })
  const materials = { a: { density: 1, soundSpeed: 1 }, b: { density: 3, soundSpeed: 2 } }
  const conditions = [
    { type: 'incident', direction: [1, 0, 0] },
    { type: 'absorbing', on: 'outer.rim' },
  ]
  const run = (method) =>
    solve({
      ...pair(materials, conditions, { p: at('p', 0.3, 0.2, 0.15) }, method),
      geometry: { regions: { outer: disc(2), inner: disc(1) }, solids: { a: slab('outer'), b: slab('inner') } },
      mesh: { cells: 'hex', size: 0.6 },
    })
  const [found, reference] = [await run(dem()), await run(lagrange(4))]
  verify(
    about('Fluid cylinder in curved cells', 'p', 'Lagrange cells of order 4'),
    found.outputs.p[0],
    reference.outputs.p[0],
    { rel: 1e-2 },
  )
})

test('a plate whose bending waves are too short for its cells is reported', async () => {
  const project = pair({ a: { density: 1, soundSpeed: 1 }, b: SOLID }, [{ ...DRIVE, on: 'a.xmin' }], {}, dem())
  project.geometry.solids.b.max[0] = 1.02
  expect((await solve(project)).warnings.join()).toMatch(/"b" is thin.*mesh size of 0.092/)
})

test('cells that resonate by themselves are found and solved whole', async () => {
  const conditions = [DRIVE, { type: 'absorbing', on: 'r.xmax' }]
  const { outputs, checks } = await solve(
    duct(conditions, { k: [2 * Math.PI], part: { method: dem('H-26-4', { traceFactor: 0.1 }) } }),
  )
  expectClose(outputs.p[0], polar(1, 1.4 * Math.PI), { rel: 1e-3 })
  expect(checks.find(({ label }) => /resonance/.test(label)).value).toBe(3)
})

test('cells that are too small or too large are reported', async () => {
  const conditions = [
    { type: 'incident', direction: [3, 2, 1] },
    { type: 'absorbing', on: FACES },
  ]
  const cubes = (k) =>
    duct(conditions, {
      geometry: box([1.5, 1.5, 1.5]),
      mesh: { size: 0.5, local: [{ on: 'r', divisions: [3, 3, 3] }] },
      k: [k],
    })
  const exact = (k) => polar(1, (2.5 * k) / Math.sqrt(14))
  const small = await solve(cubes(0.5))
  expectClose(small.outputs.p[0], exact(0.5), { rel: 1e-4 })
  expect(small.warnings).toEqual([])
  expect((await solve(cubes(0.04))).warnings.join()).toMatch(/waves are ill-conditioned/)
  await expectRefusal(cubes(1e-3), 3, /cells to a wavelength, so its waves are ill-conditioned/)
  expect((await solve(cubes(12))).warnings.join()).toMatch(/too large for their element.*Jumps between the cells/)
})

test.each([
  [{ mesh: { cells: 'tet' } }, /needs hexahedra, not tetrahedra/],
  [{ geometry: rectangle(), mesh: {}, conditions: [{ ...DRIVE, on: 'r.left' }], outputs: {} }, /needs solids/],
  [{ conditions: [DRIVE, { type: 'open', on: 'r.xmax' }] }, /no "open" side/],
  [{ conditions: [{ type: 'port', on: 'r.xmax', amplitude: 1 }] }, /no "port"/],
  [{ conditions: [{ type: 'source', on: 'r', value: 1 }] }, /cannot carry a "source"/],
  [{ conditions: [{ type: 'point-source', at: [1, 0.2, 0.2], value: 1 }] }, /cannot carry a "point-source"/],
  [{ conditions: [{ type: 'pressure', on: 'r', value: 1 }] }, /outer faces of the model only/],
  [{ material: { soundSpeed: '1 + x' } }, /uniform in each part/],
  [{ part: { method: dem('H-(26x3)-15') } }, /an element for a solid/],
  [{ part: { method: dem('H-26-4', { layers: 3 }) } }, /with a star takes "layers"/],
  [{ part: { method: dem('H-56-8', { traceFactor: 0.5 }) } }, /take "traceFactor"/],
  [{ study: { type: 'harmonic', frequencies: [1], damping: { mass: 1 } } }, /no "damping"/],
  [{ k: [0] }, /0 Hz/],
])('what it cannot do is refused by name: %#', (change, message) => expectRefusal(duct([DRIVE], change), 2, message))

test('tetrahedra from a file, and a design angle that gives no decay, are refused', async () => {
  const nodes = '$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 0 1 0\n4 0 0 1\n$EndNodes\n'
  const files = {
    'a.msh': `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n${nodes}$Elements\n1\n1 4 2 1 1 1 2 3 4\n$EndElements\n`,
  }
  const project = duct([{ type: 'pressure', on: '*', value: 1 }], { geometry: undefined, mesh: { file: 'a.msh' } })
  await expectRefusal(project, 2, /the mesh has tetrahedra/, { files })
  const materials = { a: { density: 1, soundSpeed: 1 }, b: { density: 1, soundSpeed: 2 } }
  await expectRefusal(
    pair(materials, [{ ...DRIVE, on: 'a.xmin' }], {}, dem(undefined, { designAngle: 70 })),
    2,
    /below the critical one, 60.0°/,
  )
})

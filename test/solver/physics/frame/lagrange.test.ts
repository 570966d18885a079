import { describe, expect, it } from 'vitest'
import { CLAMP, PIN, arc, beam, force, frame, lineLoad, motionAt, read, support } from '../../../support/frames'
import { expectRefusal, solve } from '../../../support/solve'
import { expectClose, verify } from '../../../support/verify'

const VARIANTS = {
  PD: { type: 'lagrange', order: 3, locking: 'none' },
  'MI, even ties': { type: 'lagrange', order: 3, ties: 'even' },
  'MI, Gauss ties': { type: 'lagrange', order: 3 },
  DSG: { type: 'lagrange', order: 3, locking: 'gap' },
  FC: { type: 'field-consistent' },
}
const PAPER = 'Baier-Saip et al., closed form'
const bendingStiffness = (depth) => (200e9 * 0.05 * depth ** 3) / 12

function strip(method, depth, load, settings = {}) {
  const section = { shape: 'rectangle', width: 0.05, depth }
  return frame({
    geometry: beam(1),
    section,
    method,
    divisions: 1,
    conditions: [support('A', CLAMP), load],
    ...settings,
  })
}

async function check(name, project, wanted, references, rel, { source = PAPER, scale = 1 } = {}) {
  const values = await read(project, ...wanted)
  const method = project.physics.parts[0].method.type
  references.forEach((reference, i) =>
    verify({ method, case: name, quantity: wanted[i][0], source }, scale * values[i], reference, { rel }),
  )
}

const at = (x) => ['uy', 'rz', 'gamma'].map((quantity) => [quantity, [x, 0]])

describe('one element of a cantilever', () => {
  it.each([
    ['PD', { type: 'lagrange', order: 1, locking: 'none' }, [0.00000162199128, 0.00000261998257]],
    ['MI', { type: 'lagrange', order: 1 }, [0.004200312, 0.0084]],
    ['DSG', { type: 'lagrange', order: 1, locking: 'gap' }, [0.004200312, 0.0084]],
    ['FC', VARIANTS.FC, [0.005200312, 0.0084]],
  ])('of two nodes, %s', (name, method, tip) =>
    check(`Two nodes, tip load, ${name}`, strip(method, 0.01, force('B', { fy: 10, mz: 2 })), at(1), tip, 1e-7),
  )

  it.each([
    ['PD', [0.000209559879, 0.00157551002, 3.49913515e-8]],
    ['MI, even ties', [0.000263711347, 0.0017703125, 2.73e-7]],
    ['MI, Gauss ties', [0.000237582875, 0.001715625, 2.73e-7]],
    ['DSG', [0.000244180097, 0.00173125, 2.73e-7]],
    ['FC', [0.000209422772, 0.00157489473, 2.49570806e-7]],
  ])('with a central load, %s', async (name, quarter) => {
    const project = strip(VARIANTS[name], 0.01, { type: 'force', at: [0.5, 0], fy: 10, mz: 2 })
    await check(`Central load, at L/4, ${name}`, project, at(0.25), quarter, 1e-6)
    await check(`Central load, at the tip, ${name}`, project, at(1), [0.002150156, 0.0027], 1e-7)
  })

  it.each([
    ['PD', [0.000124507502, 0.00048749499]],
    ['MI, even ties', [0.000141824857, 0.000515978255]],
    ['MI, Gauss ties', [0.00012878484, 0.000501752782]],
    ['DSG', [0.000132171857, 0.000505817203]],
    ['FC', [0.000093392712, 0.0004199353]],
  ])('that is thick, with a load at a third, %s', (name, values) =>
    check(
      `Load at L/3, ${name}`,
      strip(VARIANTS[name], 0.3, { type: 'force', at: [1 / 3, 0], fy: 1e5, mz: 2e4 }),
      at(1 / 3),
      values,
      1e-6,
    ),
  )

  it.each([
    [1, 0.106233908],
    [0.1, 0.0996931682],
    [0.001, 0.0972225592],
  ])('locks inside without a cure, at depth %d', async (depth, locked) => {
    for (const [name, turn] of [
      ['PD', locked],
      ['MI, even ties', 107 / 972],
      ['DSG', 209 / 1944],
    ]) {
      const project = strip(VARIANTS[name], depth, { type: 'force', at: [0.5, 0], fy: 1 })
      await check(`Function locking, L/h = ${1 / depth}, ${name}`, project, [['rz', [1 / 3, 0]]], [turn], 1e-6, {
        scale: bendingStiffness(depth),
      })
    }
  })

  it('takes tie points as numbers', async () => {
    const load = { type: 'force', at: [0.5, 0], fy: 10, mz: 2 }
    const [uy] = await read(strip({ type: 'lagrange', order: 3, ties: ['-2/3', 0, '2/3'] }, 0.01, load), [
      'uy',
      [0.25, 0],
    ])
    expectClose(uy, 0.000263711347, { rel: 1e-6 })
    await expectRefusal(strip({ type: 'lagrange', order: 3, ties: [0, 0.5] }, 0.01, load), 2, /3 different tie points/)
    await expectRefusal(strip({ type: 'lagrange', locking: 'gap', ties: 'even' }, 0.01, load), 2, /"ties" goes with/)
  })

  it('is drawn with its own polynomial', async () => {
    const project = strip(VARIANTS['MI, Gauss ties'], 0.01, { type: 'force', at: [0.5, 0], fy: 1 })
    const { canvas, frames } = (await solve(project, { pictures: true })).picture
    expect(canvas.strips[0].count).toBeGreaterThan(30)
    frames[0].snapshot.fields.rz.re.forEach((turn, i) => {
      const y = canvas.points[3 * i]
      expectClose(turn * bendingStiffness(0.01), (6 * y - 7.5 * y * y + 3 * y ** 3) / 12, { abs: 1e-6 })
    })
  })

  it('warns when linear elements lock', async () => {
    const { warnings } = await solve(
      strip({ type: 'lagrange', order: 1, locking: 'none' }, 0.01, force('B', { fy: 1 })),
    )
    expect(warnings.join()).toMatch(/Locking of order 1/)
  })
})

it.each(Object.keys(VARIANTS))('%s is exact everywhere with the load on a node', (name) => {
  const project = strip(VARIANTS[name], 0.01, { type: 'force', at: [1 / 3, 0], fy: 10, mz: 2 }, { divisions: 3 })
  return check(`Load on a node, ${name}`, project, at(0.2), [0.0001120624, 0.00104, 3.12e-7], 1e-6, {
    source: 'closed form',
  })
})

it.each([
  [0.1, 'PD', [-0.261952423, -0.149819362, 0.782228454], 1e-3],
  [0.1, 'MI, even ties', [-0.262668866, -0.151242366, 0.785381103], 1e-3],
  [0.001, 'PD', [-0.0257067747, -0.0147358846, 0.0767975287], 1e-3],
  [0.001, 'MI, even ties', [-0.262599785, -0.151933361, 0.785905324], 1e-3],
  [0.001, 'MI, Gauss ties', [-0.262467148, -0.151746414, 0.785398163], 3e-3],
])('bends a curved cubic of depth %d, %s', (depth, name, tip, rel) => {
  const project = strip(VARIANTS[name], depth, force('B', { mz: 1 }), { geometry: arc(1, 0, 45) })
  const source = rel > 1e-3 ? 'thin-arc theory' : 'independent code'
  return check(`45° arc, h/R = ${depth}, ${name}`, project, motionAt('B'), tip, rel, {
    source,
    scale: bendingStiffness(depth),
  })
})

it.each([4, 5, 6, 10])('order %d is exact under a uniform load', async (order) => {
  const load = lineLoad('beam', { qy: -50, qx: 2000 })
  const wanted = ['ux', 'uy', 'rz', 'N', 'V', 'M'].map((quantity) => [quantity, [0.31, 0]])
  const [values, exact] = [
    await read(strip({ type: 'lagrange', order }, 0.02, load), ...wanted),
    await read(strip({ type: 'exact' }, 0.02, load), ...wanted),
  ]
  values.forEach((value, i) => expectClose(value, exact[i], { rel: 1e-8 }))
})

it.each(['consistent', 'diagonal'])('gives the partials of a piano string with a %s mass', async (mass) => {
  const { frequencies, warnings } = await solve(
    frame({
      geometry: beam(1.945),
      material: { E: 2.02e11, G: 1e10, density: 44290 },
      section: { shape: 'general', A: 1.31e-6, I: 1.78e-13, shearFactor: 0.95 },
      method: { type: 'lagrange', order: 4, mass },
      conditions: [support(['A', 'B'], PIN), { type: 'prestress', on: 'beam', tension: 1328 }],
      divisions: 20,
      study: { type: 'modal', count: 10 },
    }),
  )
  for (const [rank, frequency] of [
    [1, 38.893427],
    [10, 390.28386],
  ]) {
    const about = {
      method: 'lagrange',
      case: `Piano string, ${mass} mass`,
      quantity: `f${rank}`,
      source: 'closed form',
    }
    verify(about, frequencies[rank - 1], frequency, { rel: 1e-5 })
  }
  expect(warnings).toEqual([])
})

it('refuses a cell that turns too far for its degree', () =>
  expectRefusal(
    strip({ type: 'lagrange', order: 1 }, 0.01, force('B', { fy: 1 }), { geometry: arc(1, 0, 180) }),
    2,
    /180°.*"exact"/,
  ))

import { describe, expect, it } from 'vitest'
import { CLAMP, beam, force, frame, lineLoad, read, support } from '../../../support/frames'
import { solve } from '../../../support/solve'
import { expectClose, observedRate, verify } from '../../../support/verify'

const check = (name, quantity, value, reference, rel) =>
  verify({ method: 'xfem', case: name, quantity, source: 'closed form' }, value, reference, { rel })

function cantilever({ cut, left, right, qy }, method, divisions = 9) {
  return frame({
    units: 'N-mm',
    geometry: beam(1200),
    material: left,
    materials: { right },
    section: { shape: 'rectangle', width: 100, depth: 200 },
    part: { zones: [{ where: `x > ${cut}`, material: 'right' }] },
    method,
    conditions: [support('A', CLAMP), lineLoad('beam', { qy })],
    divisions,
  })
}

const CENTRAL = { cut: 600, left: { E: 2e5, nu: 0.25 }, right: { E: 68300, nu: 0.34 }, qy: 1 }
const OFF_CENTRE = { cut: 570, left: { E: 2e5, nu: 0.3 }, right: { E: 2e4, nu: 0.25 }, qy: 'x / 1200' }

describe.each([
  ['central', CENTRAL, [0.022611610542, 0.000026806295754, 0.00729, 4.5e-7, 0.0000014125915081]],
  ['off-centre', OFF_CENTRE, [0.027161349126, 0.000040638187266, 0.004737288053, 3.624075e-7, 0.0000034846875]],
])('a cantilever with a %s interface inside an element', (name, data, [tip, turn, atCut, before, after]) => {
  it('with linear elements', async () => {
    const [uy, rz] = await read(cantilever(data, { type: 'xfem', order: 1 }), ['uy', 'B'], ['rz', 'B'])
    check(`Interface, ${name}, order 1`, 'uy', uy, tip, 0.005)
    check(`Interface, ${name}, order 1`, 'rz', rz, turn, 0.015)
  })

  it('with quadratic elements, whose shear strain is drawn as a jump', async () => {
    const project = cantilever(data, { type: 'xfem' })
    const [uy, middle] = await read(project, ['uy', 'B'], ['uy', [data.cut, 0]])
    check(`Interface, ${name}, order 2`, 'uy at the tip', uy, tip, 5e-5)
    check(`Interface, ${name}, order 2`, 'uy at the interface', middle, atCut, 5e-5)
    const { picture, mesh, unknowns } = await solve(project, { pictures: true })
    const strains = picture.frames[0].snapshot.fields.gamma.re.filter(
      (_, i) => picture.canvas.points[3 * i] === data.cut,
    )
    expect(strains).toHaveLength(2)
    check(`Interface, ${name}, order 2`, 'shear strain before', strains[0], before, 0.003)
    check(`Interface, ${name}, order 2`, 'shear strain after', strains[1], after, 0.003)
    expect(picture.canvas.overlays.find(({ label }) => label === 'Interfaces').segments[0]).toBe(data.cut)
    expect([mesh.cells.line, unknowns]).toEqual([9, 3 * (18 + 2)])
  })

  it('has no mode of zero energy', async () => {
    const heavy = { ...data, left: { ...data.left, density: 8e-9 }, right: { ...data.right, density: 3e-9 } }
    const lowest = async (method, divisions) =>
      (await solve({ ...cantilever(heavy, method, divisions), studies: { modes: { type: 'modal', count: 1 } } }))
        .frequencies[0]
    const exact = await lowest({ type: 'exact' }, 40)
    for (const order of [1, 2])
      expectClose(await lowest({ type: 'xfem', order }), exact, { rel: order === 1 ? 0.02 : 1e-4 })
  })
})

it.each([
  [{ type: 'xfem', order: 1 }, 2],
  [{ type: 'xfem', order: 2 }, 3],
  [{ type: 'lagrange', order: 2 }, 1],
])('%o converges across an interface at order %d', async (method, rate) => {
  const wanted = Array.from({ length: 307 }, (_, i) => ['uy', [(1200 * (i + 0.5)) / 307, 0]])
  const exact = await read(cantilever(CENTRAL, { type: 'exact' }, 1), ...wanted)
  const errors = []
  for (const divisions of [9, 27]) {
    errors.push(
      Math.hypot(
        ...(await read(cantilever(CENTRAL, method, divisions), ...wanted)).map((value, i) => value - exact[i]),
      ),
    )
  }
  expect(Math.abs(observedRate([3, 1], errors) - rate)).toBeLessThan(0.2)
})

it.each([
  [5, 1.0023529412e-8],
  [0.1, 0.062647058824],
  [0.02, 39.154411765],
])('does not lock in pure bending with a side of %d', async (side, tip) => {
  const project = frame({
    geometry: beam(10),
    material: { E: 'x < 5 ? 100e9 : 85e9', nu: 'x < 5 ? 0.25 : 0.3' },
    section: { shape: 'rectangle', width: side, depth: side },
    method: { type: 'xfem', order: 1 },
    conditions: [support('A', CLAMP), force('B', { mz: 1000 })],
    divisions: 5,
  })
  check(`Pure bending, L/h = ${10 / side}`, 'uy', (await read(project, ['uy', 'B']))[0], tip, 1e-6)
})

it.each([0.4, 1e-5, 0])(
  'takes two interfaces in one element, a change of section, and one %d from a node',
  async (gap) => {
    const project = (method) =>
      frame({
        geometry: beam(4),
        materials: { soft: { E: 10e9, nu: 0.2 } },
        sections: { thin: { shape: 'circle', diameter: 0.12 } },
        part: {
          zones: [
            { where: 'abs(x - 0.5) < 0.2', material: 'soft' },
            { where: `x > 2 + ${gap}`, section: 'thin' },
          ],
        },
        method,
        conditions: [support('A', CLAMP), support('B', { uy: 0 }), force('B', { mz: 1000 })],
        divisions: 4,
      })
    const wanted = [
      ['rz', 'B'],
      ['Ry', 'B'],
    ]
    const [values, exact] = [
      await read(project({ type: 'xfem' }), ...wanted),
      await read(project({ type: 'exact' }), ...wanted),
    ]
    values.forEach((value, i) => expectClose(value, exact[i], { rel: 1e-9 }))
  },
)

import { describe, expect, it } from 'vitest'
import { CLAMP, PIN, beam, force, frame, line, lineLoad, polar, read, support } from '../../../support/frames'
import { expectRefusal, solve } from '../../../support/solve'
import { expectClose, verify } from '../../../support/verify'

const SLENDER = { type: 'exact', shear: false }
const hinge = (on, end) => ({ type: 'hinge', on, end })

function twoSpans(degrees = 0, lift = 0) {
  const [x, y] = polar(5, degrees)
  return {
    points: { A: [0, 0], B: [x, y + lift], C: [2 * x, 2 * y] },
    curves: { left: line('A', 'B'), right: line('B', 'C') },
  }
}

/** A Warren truss of unit panels, with every member hinged. */
function truss(panels, { without = undefined } = {}) {
  const [points, curves] = [{}, {}]
  for (let i = 0; i <= panels; i++) points[`L${i}`] = [i, 0]
  for (let i = 0; i < panels; i++) {
    points[`U${i}`] = [i + 0.5, 1]
    Object.assign(curves, {
      [`low${i}`]: line(`L${i}`, `L${i + 1}`),
      [`up${i}`]: line(`L${i}`, `U${i}`),
      [`down${i}`]: line(`U${i}`, `L${i + 1}`),
    })
    if (i) curves[`top${i}`] = line(`U${i - 1}`, `U${i}`)
  }
  delete curves[without]
  const conditions = [
    support('L0', PIN),
    support(`L${panels}`, { uy: 0 }),
    hinge(Object.keys(curves), 'both'),
    force(`L${panels / 2}`, { fy: -10 }),
  ]
  return frame({ geometry: { points, curves }, conditions })
}

describe('a mechanism', () => {
  it.each([
    [0, 'SI', 1],
    [17, 'SI', 50],
    [17, 'N-mm', 7],
  ])('is named for a pinned-free beam at %d° in %s', (degrees, units, divisions) => {
    const geometry = { ...beam(3), points: { A: [0, 0], B: polar(units === 'SI' ? 3 : 3000, degrees) } }
    const project = frame({ units, geometry, divisions, conditions: [support('A', PIN), force('B', { fy: -1 })] })
    return expectRefusal(project, 3, /mechanism: "beam" turns about A\./)
  })

  it.each([
    [0, { uy: 0 }],
    [17, { uy: 0, angle: 17 }],
    [17, PIN],
  ])('is named for three hinges in a line at %d°', (degrees, held) => {
    const conditions = [support('A', PIN), support('C', held), hinge('left', 'to')]
    return expectRefusal(
      frame({ geometry: twoSpans(degrees), conditions }),
      3,
      /"left" turns about A; "right" turns about C/,
    )
  })

  it.each([[[]], [[force('B', { fy: 1 })]]])('is found with no supports, loaded or not', (conditions) =>
    expectRefusal(frame({ geometry: beam(3), conditions }), 3, /no supports, so it is a mechanism/),
  )

  it('slides, or turns about a point in the air', async () => {
    await expectRefusal(
      frame({ geometry: twoSpans(), conditions: [support(['A', 'B', 'C'], { uy: 0 })] }),
      3,
      /whole frame slides along x/,
    )
    const rollers = [support('A', { uy: 0, angle: -45 }), support('B', { uy: 0, angle: 45 })]
    await expectRefusal(frame({ geometry: beam(4), conditions: rollers }), 3, /turns about \(2, 2\)/)
  })

  it('is found in a part that is not attached, and in a long truss that lacks one bar', async () => {
    const geometry = {
      points: { ...beam(3).points, C: [0, 1], D: [3, 1] },
      curves: { beam: line('A', 'B'), loose: line('C', 'D') },
    }
    await expectRefusal(frame({ geometry, conditions: [support('A', CLAMP)] }), 3, /"loose"/)
    await expectRefusal(truss(200, { without: 'up57' }), 3, /mechanism/)
  })

  it('is drawn', async () => {
    const { failure, picture } = await solve(frame({ geometry: beam(3), conditions: [support('A', PIN)] }), {
      pictures: true,
    })
    expect(failure.place.names).toEqual(['beam'])
    const { re } = picture.frames[0].snapshot.fields.uy
    expect(re.at(-1)).not.toBe(0)
    re.forEach((uy, i) => expectClose(uy / re.at(-1), picture.canvas.points[3 * i] / 3, { abs: 1e-6 }))
  })

  it('is a joint that turns alone under a moment', () => {
    const conditions = [support(['A', 'C'], CLAMP), hinge('left', 'to'), hinge('right', 'from'), force('B', { mz: 1 })]
    return expectRefusal(frame({ geometry: twoSpans(), conditions }), 3, /joint B is a mechanism/)
  })

  it('is refused in vibration only if it moves no mass', async () => {
    const study = { type: 'modal', count: 4 }
    const { frequencies } = await solve(frame({ geometry: beam(3), method: SLENDER, conditions: [], study }))
    expect(frequencies.slice(0, 3)).toEqual([0, 0, 0])
    expectClose(frequencies[3], (4.730040745 ** 2 / (18 * Math.PI)) * Math.sqrt((200e9 * 0.04) / (12 * 7850)), {
      rel: 1e-3,
    })
    const conditions = [support('A', PIN), { type: 'mass', on: 'B', mx: 5 }]
    await expectRefusal(
      frame({ geometry: beam(3), material: { E: 200e9, nu: 0.3 }, conditions, study }),
      3,
      /turns about A/,
    )
  })
})

describe('a sound model', () => {
  it.each(
    [10, 100, 1000].flatMap((divisions) => [
      [divisions, 'kN-m', 1],
      [divisions, 'N-mm', 1000],
    ]),
  )('keeps its digits with %d elements in %s', async (divisions, units, metre) => {
    const project = frame({
      units,
      geometry: beam('10 m'),
      material: { E: '1e5 kPa' },
      section: { shape: 'general', A: '1 m^2', I: '0.05 m^4' },
      method: SLENDER,
      conditions: [support('A', CLAMP), force('B', { fy: '10 kN' })],
      divisions,
      outputs: { tip: { quantity: 'uy', at: 'B' }, shear: { quantity: 'V', at: ['9.9995 m', 0] } },
    })
    const { outputs, warnings } = await solve(project)
    const about = {
      method: 'exact',
      case: `Cantilever, ${divisions} elements, ${units}`,
      quantity: 'uy',
      source: 'closed form',
    }
    verify(about, outputs.tip / metre, 2 / 3, { rel: 1e-10 })
    expectClose(outputs.shear, -10 * metre, { rel: 1e-5 })
    expect(warnings).toEqual([])
  })

  it.each([4, 200])('may be a truss of %d panels with every end released', async (panels) => {
    const [chord, moment] = await read(truss(panels), ['N', [panels / 2, 1]], ['M', [panels / 2, 1]])
    expectClose(chord, (-10 * panels) / 4, { rel: 1e-7 })
    expectClose(moment, 0, { abs: 1e-7 })
  })

  it('may be a very flat three-hinged arch', async () => {
    const conditions = [support(['A', 'C'], PIN), hinge('left', 'to'), force('B', { fy: -1 })]
    expectClose((await read(frame({ geometry: twoSpans(0, 0.001), conditions }), ['Rx', 'A']))[0], 2500, { rel: 1e-6 })
  })

  it.each([[[hinge('left', 'to')]], [[hinge('right', 'from')]], [[hinge('left', 'to'), hinge('right', 'from')]]])(
    'carries a member load over a hinge, %o',
    async (hinges) => {
      const project = frame({
        geometry: twoSpans(),
        material: { E: 8000 },
        section: { shape: 'general', A: 1, I: 1 },
        method: SLENDER,
        conditions: [support(['A', 'C'], CLAMP), ...hinges, lineLoad(['left', 'right'], { qy: -9 })],
      })
      const values = await read(
        project,
        ['Ry', 'A'],
        ['Ry', 'C'],
        ['M', 'A'],
        ['M', 'C'],
        ['rz', 'B', 'left'],
        ['rz', 'B', 'right'],
      )
      ;[45, 45, -112.5, -112.5, -0.0234375, 0.0234375].forEach((reference, i) =>
        expectClose(values[i], reference, { rel: 1e-10 }),
      )
      const { warnings } = await solve({
        ...project,
        outputs: { turn: { quantity: 'rz', at: 'B' }, sag: { quantity: 'uy', at: 'B' } },
      })
      expect(warnings).toEqual([expect.stringMatching(/^rz differs between the members/)])
    },
  )

  it('keeps a load along a bar that is held at both ends', async () => {
    const project = frame({ geometry: beam(5), conditions: [support(['A', 'B'], CLAMP), lineLoad('beam', { qx: 10 })] })
    const values = await read(project, ['Rx', 'A'], ['Rx', 'B'], ['N', [1, 0]])
    ;[-25, -25, 15].forEach((reference, i) => expectClose(values[i], reference, { rel: 1e-12 }))
  })
})

it('draws the moment on the same side whichever way a span is drawn, as its table and outputs say', async () => {
  const geometry = { ...twoSpans(), curves: { left: line('A', 'B'), right: line('C', 'B') } }
  const conditions = [support('A', PIN), support(['B', 'C'], { uy: 0 }), lineLoad(['left', 'right'], { qy: -8 })]
  const outputs = {
    left: { quantity: 'M', over: 'left', reduce: 'max' },
    right: { quantity: 'M', over: 'right', reduce: 'min' },
  }
  const result = await solve(frame({ geometry, method: SLENDER, conditions, outputs }), { pictures: true })
  const { canvas, quantities, frames } = result.picture
  const { fields, tables } = frames[0].snapshot
  expect(quantities.M).toMatchObject({ diagram: 'right', convention: expect.stringMatching(/tension/) })
  const [peak, { rows }] = [(9 * 8 * 25) / 128, tables.find(({ title }) => title === 'Member extremes')]
  const downwards = canvas.strips.map(({ first, count }) => {
    const rightwards = Math.sign(canvas.points[3 * (first + 1)] - canvas.points[3 * first])
    return Math.max(...fields.M.re.slice(first, first + count).map((moment) => rightwards * moment))
  })
  for (const value of [...downwards, rows[0][6], -rows[1][5], result.outputs.left, -result.outputs.right])
    expectClose(value, peak, { rel: 1e-6 })
})

it('blames round-off, and no mechanism, when a sound cantilever has too many elements', async () => {
  const conditions = [support('A', CLAMP), force('B', { fy: -1 })]
  const project = frame({ geometry: beam(10), method: { type: 'exact', shear: false }, divisions: 8000, conditions })
  const { message } = await expectRefusal(project, 3, /round-off.*fewer elements/)
  expect(message).not.toMatch(/mechanism/)
})

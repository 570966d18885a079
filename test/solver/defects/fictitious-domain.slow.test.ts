import { expect, test } from 'vitest'
import { besselJ as besselOrders } from '../../../solver/maths/bessel'
import { solve } from '../../support/solve'
import { verify } from '../../support/verify'
import { BOX, DIAGONAL, LEVEL, SOUND, grid, impact, inShadow } from './grid-cases'
import { output, valueAt, waveModel } from './models'

const besselJ = (order, x) => (x ? besselOrders(order, x)[order] : 1 - order)
const IMAGE = 'Hankel transform of the free field and its mirror image'
const SERIES = 'Bessel series of the disc'
const SCHEME = 'independent program of the same scheme'
const about = (name, quantity, source) => ({ method: 'fictitious-domain', case: name, quantity, source })
const CIRCLE = { rim: { type: 'circle', center: [5, 5], radius: 4 } }

test.each([
  ['45° crack in a fluid', DIAGONAL, [6.13137, 3.86863], [7, 3], 0.03],
  ['level crack in a fluid', LEVEL, [5, 3.4], [5, 2.171573], 0.05],
])('%s', async (name, crack, front, middle, leak) => {
  const run = { source: SOUND, crack, size: 0.025, step: 0.0176776, time: 3.5355339, options: { damping: 0 } }
  const free = await inShadow({ ...run, cut: false })
  const { rms, result } = await inShadow({ ...run, outputs: { p: output('p', front), jump: output('jump', middle) } })
  verify(about(name, 'reflected peak', IMAGE), result.outputs.p.at(-1), 0.016130216, { rel: 0.04 })
  verify(about(name, 'jump at mid-crack', IMAGE), result.outputs.jump.at(-1), -0.028806796, { rel: 0.04 })
  verify(about(name, 'leak', 'closed form'), rms / free.rms, 0, { abs: leak })
  if (crack === LEVEL) return
  const constant = await inShadow({ ...run, options: { element: 'constant' } })
  verify(about(name, 'leak of the constant element', SCHEME), constant.rms / free.rms, 0.86, { rel: 0.15 })
  const published = await inShadow({ ...run, options: { element: 'linear' } })
  verify(about(name, 'leak of the published element', SCHEME), published.rms / free.rms, 0.022, { rel: 0.15 })
  const damped = await inShadow({ ...run, options: {} })
  verify(about(name, 'leak with the default damping', 'closed form'), damped.rms / free.rms, 0, { abs: leak })
})

test.each([
  ['leak', {}, 0.025, 0, { abs: 0.03 }],
  ['leak of the published element', { element: 'linear' }, 0.025, 0.02, { rel: 0.15 }],
  ['leak of the published element, coarse', { element: 'linear' }, 0.05, 0.034, { rel: 0.15 }],
  ['leak of the constant element', { element: 'constant' }, 0.05, 0.79, { rel: 0.15 }],
])('45° crack in a solid: %s', async (quantity, options, size, leak, tolerance) => {
  const run = { source: impact(0), crack: DIAGONAL, size, step: 0.32 * size, time: 1.5, options }
  const [cut, free] = [await inShadow(run), await inShadow({ ...run, cut: false })]
  verify(about('45° crack in a solid', quantity, leak ? SCHEME : 'closed form'), cut.rms / free.rms, leak, tolerance)
})

/** p(r) at t = 5 in the disc of radius 4, as a table at steps of 0.002, from the modes J0(kr) with J1(4k) = 0. */
function discPressure() {
  const window = (s) =>
    0.35875 -
    0.48829 * Math.cos(2 * Math.PI * s) +
    0.14128 * Math.cos(4 * Math.PI * s) -
    0.01168 * Math.cos(6 * Math.PI * s)
  const table = new Float64Array(2002)
  for (let mode = 0; mode < 80; mode++) {
    let root = mode && (mode + 0.25) * Math.PI
    for (let i = 0; mode && i < 6; i++) root -= besselJ(1, root) / (besselJ(0, root) - besselJ(1, root) / root)
    let share = 0
    for (let r = 0.001; r < 1; r += 0.002) share += 0.1 * window(r) * besselJ(0, (root * r) / 4) * r * 0.002
    const amplitude = (share / (8 * besselJ(0, root) ** 2)) * Math.cos((5 * root) / 4)
    table.forEach((_, i) => (table[i] += amplitude * besselJ(0, root * i * 0.0005)))
  }
  return (r) => (r < 4 ? table[Math.round(r / 0.002)] : 0)
}

test('a free disc of fluid, and the rate of its error', async () => {
  const exact = discPressure()
  expect(exact(2.5)).toBeCloseTo(0.02330715, 5)
  const errors = []
  for (const size of [0.1, 0.05, 0.025]) {
    const outputs = { p: output('p', [7.5, 5]), jump: { quantity: 'jump', over: 'rim', reduce: 'mean' } }
    const study = { duration: 5, step: (0.95 * size) / Math.SQRT2, snapshots: 1 }
    const project = waveModel({
      ...SOUND,
      method: grid({ damping: 0 }),
      size,
      regions: BOX,
      curves: CIRCLE,
      study,
      outputs,
    })
    const { picture, outputs: found } = await solve(project, { pictures: true })
    const squares = { whole: 0, away: 0 }
    picture.frames[0].snapshot.fields.p.re.forEach((p, i) => {
      const r = Math.hypot(picture.canvas.points[3 * i] - 5, picture.canvas.points[3 * i + 1] - 5)
      squares.whole += (size * (p - exact(r))) ** 2
      if (Math.abs(r - 4) > 0.15) squares.away += (size * (p - exact(r))) ** 2
    })
    errors.push(squares)
    if (size > 0.025) continue
    verify(about('disc of fluid', 'p at r = 2.5', SERIES), found.p.at(-1), 0.02330715, { rel: 0.04 })
    verify(about('disc of fluid', 'mean jump on the rim', SERIES), found.jump.at(-1), -0.00773176, { rel: 0.08 })
  }
  const slope = (key) => Math.log2(errors[0][key] / errors[2][key]) / 4
  expect(slope('away')).toBeGreaterThan(0.85)
  expect(slope('whole')).toBeGreaterThan(0.5)
})

test.each(['enriched', 'linear'])('a free solid disc, with the %s element', async (element) => {
  const outputs = { near: output('ux', [7, 5]), far: output('ux', [8, 5]), hoop: output('uy', [6.5, 5]) }
  const regions = { disc: { type: 'disc', center: [5, 5], radius: 4 } }
  const result = await solve(
    waveModel({
      ...impact(1),
      method: grid({ element }),
      size: 0.025,
      regions,
      study: { duration: 5.008, step: 0.008 },
      outputs,
    }),
  )
  const name = element === 'linear' ? 'solid disc, published element' : 'solid disc'
  const velocity = (probe) => (valueAt(result, probe, 5.008) - valueAt(result, probe, 4.992)) / 0.016
  verify(about(name, 'radial velocity at r = 2', SERIES), velocity('near'), 0.02247122, { rel: 0.07 })
  verify(about(name, 'radial velocity at r = 3', SERIES), velocity('far'), -0.017920205, { rel: 0.05 })
  verify(about(name, 'hoop velocity at r = 1.5', SERIES), velocity('hoop'), -0.031034652, { rel: 0.05 })
})

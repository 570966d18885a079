import { afterAll, afterEach, beforeAll, expect, it } from 'vitest'
import { block, portal, scatterer, slab, struck } from '../../solver/results/models'
import { Looker } from './looker'

const loose = structuredClone(portal)
loose.physics.conditions.push({ type: 'hinge', on: 'beam', end: 'from' })

/** Enough triangles to be fetched as a parcel, and to be painted without WebGL where that has no graphics card. */
const dense = { ...slab, mesh: { mesher: 'built-in', cells: 'triangle', local: [{ on: 'R', divisions: [240, 140] }] } }

const beam = {
  ...portal,
  geometry: { points: { A: [0, 0], B: [6, 0] }, curves: { beam: portal.geometry.curves.left } },
  physics: {
    type: 'frame',
    parts: [{ ...portal.physics.parts[0], on: 'beam' }],
    conditions: [{ type: 'support', on: ['A', 'B'], ux: 0, uy: 0 }, portal.physics.conditions[2]],
  },
}

let user: Looker
beforeAll(
  async () => (user = await Looker.at({ portal, slab, scatterer, block, struck, loose, beam, dense })) && undefined,
)
afterAll(() => user?.bench.close())
// The page notices each restart of its host.
afterEach(() => expect(user.bench.errors.filter((error) => !/WebSocket|CONNECTION_/.test(error))).toEqual([]))

const theme = (colorScheme) => user.page.emulateMedia({ colorScheme })

it('shows N, V, M and the reactions of a portal unasked, in any units', async () => {
  await user.solveAndLook()
  await user.sees(/42 kN.*Bending moment M.*73\.5.*Shear force V.*-42.*Axial force N.*-30/s)
  await user.bench.screenshot('results-portal')
  await user.expectAccessible()

  const reactions = user.page.locator('[data-table=Reactions]')
  await user.click('Ry (kN)', reactions)
  await user.click('Ry (kN)', reactions)
  expect(await reactions.locator('tbody td:first-child').allInnerTexts()).toEqual(['D', 'A'])

  await user.page.getByLabel('Display units').selectOption('N-mm')
  await user.sees(/42000 N.*7\.35e7.*3\.6e7 N·mm.*Ry \(N\)/s)
  await user.page.getByLabel('Display units').selectOption('kN-m')
})

it('animates modes, sets them side by side, and saves a view', async () => {
  await user.solveAndLook('modes')
  await user.repaints(() => user.click('Next frame'))
  await user.repaints(() => user.click('Animate'))
  await user.click('Pause')
  await user.click('Views')
  await user.page.getByLabel('Name of the view').fill('Second')
  await user.page.keyboard.press('Enter')
  await user.page.keyboard.press('Escape')
  await user.click('Frames side by side')
  await user.sees(/Mode 4/, user.page.locator('[data-pane]').nth(3))
  await user.bench.screenshot('results-modes')
  await user.click('Views')
  await user.click('Second')
  await user.page.keyboard.press('Escape')
  expect(await user.page.getByRole('combobox', { name: 'Frame' }).inputValue()).toBe('1')
  expect(JSON.parse(await user.saveAs('viewed.camber')).views).toEqual({ Second: { study: 'modes', frame: 2 } })
})

it('probes a field, cuts it, and takes a range with a decimal comma', async () => {
  await user.open('slab')
  await user.solveAndLook()
  const [value, x] = await user.probe(0.3, 0.5)
  expect(value).toBeCloseTo(50 * x, 1)
  await user.repaints(() => user.click('Isolines'))
  await user.repaints(() => user.click('Mesh edges'))
  await user.repaints(() => user.picture.press('+'))
  await user.picture.press('0')
  await user.click('Display')
  await user.repaints(() => user.page.getByRole('combobox', { name: 'Arrows' }).selectOption({ index: 1 }))
  await user.page.keyboard.press('Escape')
  await user.sees(/Arrows: .*, up to/)

  await user.click('Cut line')
  await user.page.mouse.click(...(await user.spot(0.2, 0.45)))
  await user.page.mouse.click(...(await user.spot(0.8, 0.6)))
  await user.page.locator('[data-chart="Cut line"] canvas').waitFor()
  expect(Number(await user.page.getByLabel('x of B').inputValue())).toBeCloseTo((await user.probe(0.8, 0.6))[1], 2)

  await user.click('Colours')
  await user.repaints(() => user.click('cividis'))
  await user.page.getByLabel(/^Max/).fill('62,5')
  await user.page.keyboard.press('Enter')
  await user.sees(/max 100.*62\.5/s, user.page.locator('[data-legend]'))
  await user.bench.screenshot('results-field')
  await user.expectAccessible()
})

it('paints a dense field in the colours of a coarse one', async () => {
  const coloursOf = async (name) => {
    await user.open(name)
    await user.solveAndLook()
    const read = () =>
      user.picture.locator('canvas').evaluate((canvas) => {
        const pixelAt = (share) => canvas.getContext('2d').getImageData(share * canvas.width, canvas.height / 2, 1, 1)
        return [0.14, 0.43, 0.86].map((share) => [...pixelAt(share).data])
      })
    await expect.poll(async () => (await read())[0][3], { timeout: 30_000 }).toBe(255)
    return read()
  }
  const coarse = await coloursOf('slab')
  expect(new Set(coarse.map(String)).size).toBe(3)
  expect(await coloursOf('dense')).toEqual(coarse)
  await user.repaints(() => user.click('Isolines'))
  await user.bench.screenshot('results-dense')
})

it('shows each part of a wave, and goes to the frequency clicked in a chart', async () => {
  await theme('dark')
  await user.open('scatterer')
  await user.solveAndLook()
  const [real] = await user.probe(0.3, 0.4)
  await user.set('Part', 'Imaginary part')
  const [imaginary] = await user.probe(0.3, 0.4)
  await user.set('Part', 'Modulus')
  const [modulus] = await user.probe(0.3, 0.4)
  expect(Math.hypot(real, imaginary) / modulus).toBeCloseTo(1, 1)
  await user.set('Part', 'Phase')
  const [degrees] = await user.probe(0.3, 0.4)
  expect(Math.cos((degrees * Math.PI) / 180 - Math.atan2(imaginary, real))).toBeGreaterThan(0.99)
  await user.set('Part', 'Level (dB)')
  await user.sees(/dB.*max 0/s, user.page.locator('[data-pane]'))
  await user.set('Part', 'Real part')
  await user.repaints(() => user.click('Animate'))
  await user.click('Pause')
  await user.repaints(() => user.page.getByRole('slider', { name: 'Phase' }).fill('90'))

  const chart = user.page.locator('[data-chart^=Amplitude] canvas')
  const { width } = await chart.boundingBox()
  await user.repaints(() => chart.click({ position: { x: width - 30, y: 90 } }))
  expect(await user.page.getByRole('combobox', { name: 'Frame' }).inputValue()).toBe('2')
  await user.click(/^Zoom in/)
  await user.click('Show the whole chart')
  await user.bench.screenshot('results-wave-dark')
  await user.expectAccessible()
})

it('turns a solid and cuts it open, and shows the quality of its mesh', async () => {
  await user.open('block')
  await user.solveAndLook()
  await user.repaints(() => user.click('Clip plane'))
  expect((await user.probe(0.5, 0.5))[2]).toBeCloseTo(0.5, 2)
  await user.repaints(() => user.picture.press('ArrowLeft'))
  await user.bench.screenshot('results-solid-dark')

  await theme('light')
  await user.click('Mesh', user.page.getByRole('group', { name: 'View' }))
  const mesh = user.page.locator('[data-mesh]')
  await user.sees(/Built-in mesher.*768 tetrahedra/s, mesh)
  const counts = await mesh.locator('[data-histogram] .count').allInnerTexts()
  expect(counts.reduce((sum, count) => sum + Number(count), 0)).toBe(768)
  await user.repaints(() => mesh.locator('[data-section="Worst cells"] .cell').first().click())
  await user.bench.screenshot('mesh-solid')
  await user.expectAccessible()
})

it('plays a history, with the outputs following', async () => {
  await user.open('struck')
  await user.solveAndLook()
  await user.page.getByRole('slider', { name: 'Scrub' }).fill('0')
  await user.sees(/^0 m$/, user.output('sway'))
  await user.click('Animate')
  await user.sees(/^0\.0\d+ m$/, user.output('sway'))
  await user.click('Pause')
  await user.click('Play sway')
  await user.bench.screenshot('results-history')
})

it('gives a level beam the width of the view', async () => {
  await user.open('beam')
  await user.solveAndLook()
  await user.bench.screenshot('results-beam')
  const [start] = await user.probe(0.15, 0.5)
  expect(start).toBeLessThan(0.1 * 6)
})

it('animates a mechanism', async () => {
  await user.open('loose')
  await user.settle()
  await user.click('Solve')
  await user.sees(/mechanism/, user.view.getByRole('alert'))
  await user.repaints(async () => {})
  await user.bench.screenshot('results-mechanism')
})

import { expect, test } from 'vitest'
import { projected } from '../../solver/drawing/solid-shapes'
import { heatedPlate, proppedBeam } from '../renderer/support'
import { eventually, withUser } from './with-user'

const opening = (project: object) => ({ files: { 'model.camber': project }, open: 'model.camber' })

test('dragging, mirroring, patterns, tables and deleting', () =>
  withUser(opening(proppedBeam()), async (user) => {
    const { page } = user
    await user.drag([6, 0], [5, 1])
    await user.pick([1.25, 0.25])
    await user.tool('Mirror')
    await user.type('B', '@0; 1')
    await user.pick([5, 1])
    await user.tool('Linear pattern')
    await user.type('0; 0', '@0; 1')

    await page.keyboard.press('t')
    await page.evaluate(() => navigator.clipboard.writeText('C\t0\t2,5\nD\t3 ft\t3\n'))
    await page.getByRole('table', { name: 'Points' }).getByPlaceholder('Add…').click()
    await page.keyboard.press('Control+v')
    await user.click('Copy Members')
    await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toContain('beam1\tB\tP1\tsteel\tbar')
    await page.getByRole('table', { name: 'Points' }).getByLabel('Name, row 4').click()
    await user.click(/^Delete/, user.settings)

    const { geometry, physics } = JSON.parse(await user.saveAs('saved.camber'))
    expect(geometry.points).toEqual({
      A: [0, 0],
      B: ['span - 1', 1],
      P1: [10, 0],
      P3: ['span - 1', 3],
      C: [0, 2.5],
      D: ['3 ft', 3],
    })
    expect(physics.conditions.map(({ on }) => on)).toEqual([['A', 'P1'], ['B', 'P3'], 'beam', 'beam1'])
  }))

test('loads turn with a member unless that is unticked, and a study follows its load case', () =>
  withUser(
    opening({ ...proppedBeam(), studies: { static: { type: 'static', loads: { default: 2 } } } }),
    async (user) => {
      const conditions = async (name: string): Promise<object[]> =>
        JSON.parse(await user.saveAs(name)).physics.conditions
      await user.pick([2, 0])
      await user.tool('Rotate')
      await user.type('A', '90')
      await user.page.getByText('Gravity, incident waves and outputs keep').waitFor()
      const turned = await conditions('turned.camber')
      expect(turned.slice(1)).toEqual([
        { type: 'support', on: 'B', uy: 0, angle: 90 },
        { type: 'line-load', on: 'beam', qx: '-(-m*(1 + 3*s))' },
      ])
      await user.tool('Rotate')
      await user.page.getByLabel('Turn loads').click()
      await user.type('A', '-30')
      expect(await conditions('tilted.camber')).toEqual(turned)

      await user.choose(/^Conditions/)
      await user.enter({ 'Name of the case default': 'wind' })
      expect(JSON.parse(await user.saveAs('renamed.camber')).studies.static.loads).toEqual({ wind: 2 })
    },
  ))

test('a ply table, a table of values, a dragged position, and a mechanism', () =>
  withUser(opening(proppedBeam()), async (user) => {
    await user.choose(/^bar/)
    await user.select('Shape', /^Laminate/)
    await user.enter({ 'Thickness, row 1': '0.1', 'Fibre angle, row 2': '90' })
    await user.settings.getByText('0.016 m²').waitFor()
    await user.bench.screenshot('plies')

    await user.choose(/^Line load/)
    await user.click('Other ways to give qy')
    await user.page.getByRole('menuitem', { name: /^Table/ }).click()
    await user.page.evaluate(() => navigator.clipboard.writeText('x [mm];q\n0;-1,5\n6000;-3\n'))
    await user.field('x, row 1').click()
    await user.page.keyboard.press('Control+v')
    await user.settle()
    await user.bench.screenshot('table')
    await user.choose(/^sag/)
    await user.drag([3, 0], [4, 0])

    const saved = JSON.parse(await user.saveAs('saved.camber'))
    expect(saved.sections.bar.plies).toEqual([{ thickness: 0.1 }, { thickness: 0.1, angle: 90 }])
    expect(saved.physics.conditions[2].qy).toEqual({
      of: 'x',
      table: [
        ['0 mm', -1.5],
        ['6000 mm', -3],
      ],
    })
    expect(saved.outputs.sag.at).toEqual([4, 0])

    await user.choose(/^bar/)
    await user.select('Shape', 'Rectangle')
    await user.enter({ Depth: '0.2' })
    await user.choose(/^Support A/)
    await user.enter({ ux: '' })
    await user.solve()
    await user.page
      .getByText(/mechanism/)
      .first()
      .waitFor()
    await user.bench.screenshot('mechanism')
  }))

test('a region is drawn out into a solid, whose face is picked in the projection', () =>
  withUser(opening(heatedPlate()), async (user) => {
    await user.pick([1, 0.5])
    await user.click('Extrusion', user.settings)
    await user.enter({ Height: '0.5' })
    await user.choose(/^Flux/)
    await user.click('Remove plate.right')
    await user.click('Pick On in the drawing')
    await user.pick(projected([2, 0.5], 0.25))
    await user.click('Done')
    await user.settle()
    await user.bench.screenshot('solid')
    await user.solve()
    // 10 + flux × length / conductivity
    expect((await user.figures('hottest'))[0]).toBeCloseTo(14, 4)
  }))

const tank = {
  camber: 1,
  geometry: {
    regions: {
      tank: { type: 'rectangle', min: [0, 0], max: [0.6, 0.4] },
      post: { type: 'disc', center: [0.36, 0.2], radius: 0.02, void: true },
    },
  },
  materials: { water: { density: 1000, soundSpeed: 1480 } },
  physics: {
    type: 'acoustics',
    parts: [{ on: 'tank', material: 'water' }],
    conditions: [{ type: 'point-source', at: [0.1, 0.2], perDepth: 1e-4, history: 'ricker(t, 14[kHz], 0.08[ms])' }],
  },
  mesh: { size: 0.016 },
  studies: { pulse: { type: 'transient', duration: '500 ms', step: '0.001 ms' } },
}

test('a patch is set up and dragged, and its job is cancelled from the list', () =>
  withUser(opening(tank), async (user) => {
    const { page } = user
    await user.method('Arlequin')
    await user.click('Add to Patches')
    await user.enter({ 'Holds, row 1': 'post', 'Position, row 1': '0.36; 0.2' })
    await user.drag([0.36, 0.2], [0.3, 0.2])
    await user.settle()
    await user.bench.screenshot('patch')
    const { physics } = JSON.parse(await user.saveAs('saved.camber'))
    expect(physics.parts[0].method).toEqual({ type: 'arlequin', patches: [{ holds: 'post', position: [0.3, 0.2] }] })

    await user.click('Solve')
    await user.click('Jobs')
    await user.click('Cancel', user.dialog)
    await page.getByRole('button', { name: 'Jobs' }).getByText('cancelled').waitFor()
  }))

const plate = { ...heatedPlate(), parameters: { q: 100 } }
plate.physics.conditions[1].value = 'q*(1 + y)'
plate.outputs.hottest.reduce = 'max'

test.each([
  ['a frame', proppedBeam(), 'span'],
  ['a field', plate, 'q'],
])('convergence, comparison and sweep of %s, each by one command', (_, project, parameter) =>
  withUser(opening(project), async (user) => {
    const jobs = user.page.getByRole('button', { name: 'Jobs' })
    const shown = user.page.getByRole('main')
    await user.settle()
    await user.click('Check convergence')
    await jobs.getByText('Solve convergence: done').waitFor()
    await shown.getByRole('columnheader', { name: 'Present error' }).waitFor()
    await user.bench.screenshot(`convergence-${parameter}`)
    await user.click('Compare methods')
    await jobs.getByText('Solve compare: done').waitFor()
    await shown
      .getByRole('columnheader', { name: /unknowns/i })
      .first()
      .waitFor()
    await user.bench.screenshot(`compare-${parameter}`)
    await user.click('Sweep a parameter…')
    await user.click('Sweep', user.dialog)
    await jobs.getByText('Solve sweep: done').waitFor()
    await shown.getByRole('columnheader', { name: parameter }).first().waitFor()
    const { studies } = JSON.parse(await user.saveAs('saved.camber'))
    const value = project.parameters[parameter]
    expect(studies.sweep).toEqual({
      type: 'sweep',
      study: 'static',
      parameters: { [parameter]: { from: value / 2, to: 1.5 * value, count: 5 } },
    })
  }),
)

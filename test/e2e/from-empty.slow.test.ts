/** The first two stories take every step of the tutorials on a frame and on heat, as they are written. */
import { expect, test } from 'vitest'
import { eventually, withUser } from './with-user'

test('a three-hinged portal with an arched roof; undo and redo give identical files', () =>
  withUser({}, async (user) => {
    const { page } = user
    await user.start('Frame')
    const empty = await user.saveAs('empty.camber')

    await user.tool('Line')
    await user.type('0; 0', '0; 4', '8; 0', '@0; 4')
    await user.tool('Arc')
    for (const at of [
      [0, 4],
      [8, 4],
      [4, 6],
    ] as const)
      await user.pick(at)
    await page.keyboard.press('Escape')

    // The load is put on the whole roof, and must follow it through the cut and the new name.
    await user.pick([1, 5])
    await user.click('Line load', user.settings)
    await user.enter({ qy: '-10' })
    await user.tool('Split')
    await user.pick([4, 6])
    await page.keyboard.press('Escape')
    await user.pick([1, 5])
    await user.enter({ Name: 'left roof' })
    await user.click('Hinge', user.settings)
    await user.select('End', 'to')

    await user.drag([-1, -1], [9, 7])
    await user.fromLibrary('Material', 'S355')
    await user.fromLibrary('Section', 'IPE 300')
    await user.pick([0, 0], [8, 0])
    await user.click('Pinned', user.settings)
    await user.problems.getByText('Ready to solve').waitFor()
    await user.pick([4, 6])
    await user.click('Force', user.settings)
    await user.enter({ fy: '-100000 N' })
    await user.pick([0, 0])
    await user.click('Output', user.settings)
    await user.enter({ Name: 'thrust' })
    await user.select('Quantity', /\bRx\b/)
    await user.problems.getByText('Ready to solve').waitFor()
    await user.bench.screenshot('portal-model')
    await user.solve()

    // Moments about the crown, for a roof of radius 5 that spans 8 and rises 2 on columns of 4.
    const thrust = (4 * (50 + 10 * 5 * Math.asin(0.8)) - 10 * 25 * (1 - 0.6)) / 6
    expect((await user.figures('thrust'))[0]).toBeCloseTo(thrust, 3)

    await user.choose(/^Force/)
    await user.enter({ fy: '-160' })
    await eventually(async () => (await user.figures('thrust'))[0]).toBeCloseTo(thrust + (4 * 30) / 6, 3)

    await user.click('Report', page.locator('[data-results]'))
    await user.click('Create report…', user.dialog)
    await user.nameFile('portal.pdf')
    await page.getByText(/^Wrote .*portal\.pdf/).waitFor()
    expect(user.file('portal.pdf')).toMatch(/^%PDF/)

    const finished = await user.saveAs('finished.camber')
    await page.keyboard.press('F2')
    const travel = async (verb: string, keys: string): Promise<void> => {
      while (await page.getByRole('button', { name: verb }).isEnabled()) await page.keyboard.press(keys)
    }
    await travel('Undo', 'Control+z')
    expect(await user.saveAs('undone.camber')).toBe(empty)
    await travel('Redo', 'Control+Shift+z')
    expect(await user.saveAs('redone.camber')).toBe(finished)
  }))

test('NAFEMS T4', () =>
  withUser({}, async (user) => {
    await user.start('Heat')
    await user.page.keyboard.press('r')
    await user.type('0; 0', '600 mm; 1')
    await user.page.keyboard.press('Escape')
    await user.add('Materials', 'Material')
    await user.enter({ Conductivity: '52' })

    // The strip leads to what is missing.
    await user.problems.getByRole('button', { name: /material/i }).click()
    await user.select('Material', 'material')
    await user.pick([0.3, 0])
    await user.click('Fixed value', user.settings)
    await user.enter({ Value: '100' })
    await user.pick([0.6, 0.5], [0.3, 1])
    await user.click('Convection', user.settings)
    await user.enter({ 'Film coefficient': '750', Ambient: '0' })
    await user.add('Outputs')
    await user.enter({ Name: 'T', At: '0.6; 0.2' })
    await user.settle()
    await user.bench.screenshot('t4-model')
    await user.solve()
    await user.page.locator('[data-pane] [role=application]').hover()
    const temperature = Number.parseFloat(/\d[\d.]*/.exec(await user.page.locator('[data-probe]').innerText())![0])
    expect(temperature).toBeGreaterThan(18.25)
    expect(temperature).toBeLessThan(100)

    await user.page.getByRole('menuitem', { name: 'Solve', exact: true }).click()
    await user.page.getByRole('menuitem', { name: 'Check convergence' }).click()
    await user.page.getByRole('columnheader', { name: 'Present error' }).waitFor()
    await user.bench.screenshot('t4-convergence')
    await user.choose(/^Mesh/)
    await user.enter({ Size: '15 mm' })
    await user.select(user.page.getByLabel('Study', { exact: true }), 'static')
    await user.solve()
    await eventually(async () => (await user.figures('T'))[0]).toBeCloseTo(18.25376, 2)
  }))

/** Two circles in millimetres, in a file that does not say so. */
const CYLINDER = [
  '0',
  'SECTION',
  '2',
  'ENTITIES',
  ...[1600, 1000].flatMap((radius) => ['0', 'CIRCLE', '8', '0', '10', '0', '20', '0', '40', radius]),
  '0',
  'ENDSEC',
  '0',
  'EOF',
  '',
].join('\n')

test('a scatterer from DXF', () =>
  withUser({ files: { 'cylinder.dxf': CYLINDER } }, async (user) => {
    await user.start('Acoustics')
    await user.click('Import DXF…')
    await user.nameFile('cylinder.dxf')
    await user.dialog.getByText('3200 × 3200').waitFor()
    await user.select(user.dialog.getByLabel('Drawing unit'), /^(mm|milli)/i)
    await user.dialog.getByText('3.2 × 3.2 m').waitFor()
    await user.bench.screenshot('import')
    await user.click('Import', user.dialog)

    await user.pick([0, 1.3])
    await user.fromLibrary('Material', 'air')
    await user.choose(/^air/)
    await user.enter({ 'Speed of sound': '343' })
    await user.choose(/^Part( |$)/)
    await user.enter({ Order: '4' })
    await user.command('Add to conditions: Open')
    await user.pick([0, 1.6])
    await user.click('Done')
    await user.command('Add to conditions: Incident')
    await user.enter({ 'Direction x': 'cos(pi/6)', 'Direction y': '0.5' })
    await user.choose(/^harmonic/)
    await user.enter({ 'Frequencies 1': '10*343/(2*pi)' })
    await user.choose(/^Mesh/)
    await user.enter({ Size: '0.15' })
    await user.command('Add to outputs')
    await user.enter({ At: '-1.3; 0' })
    await user.settle()
    await user.bench.screenshot('scatterer-model')
    await user.solve()
    // The Bessel series for a rigid cylinder at ka = 10 gives 0.98290 + 1.17769i.
    await eventually(async () => (await user.figures('output'))[0]).toBeCloseTo(Math.hypot(0.9829, 1.17769), 2)
    await user.bench.screenshot('scatterer-results')
  }))

import { readdirSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { heatedPlate, proppedBeam } from '../renderer/support'
import type { User } from './user'
import { eventually, withUser } from './with-user'

const AUTOSAVE_MILLISECONDS = 500
const opened = { files: { 'beam.camber': proppedBeam() }, open: 'beam.camber' }
const first = async (user: User, output: string): Promise<number> => (await user.figures(output))[0]

test('killing the host loses no edit older than the autosave interval', () =>
  withUser(opened, async (user) => {
    await user.choose(/^Parameters/)
    // The page's clock goes on by the interval and no more; the real wait is for the host to write.
    await user.page.clock.install({ time: 0 })
    await user.page.clock.pauseAt(60_000)
    await user.enter({ span: '7', m: '3' })
    await user.page.clock.runFor(AUTOSAVE_MILLISECONDS)
    await user.page.waitForTimeout(2000)
    await user.field('m').click()
    await Promise.all([user.page.keyboard.type(' + 1 + 1', { delay: 50 }), user.bench.killHost()])
    await user.page.clock.resume()
    await user.page.getByText('lost its host').first().waitFor()
    user.page.on('dialog', (leaving) => void leaving.accept())
    await user.bench.restart()
    await user.page.getByRole('button', { name: 'Recover' }).waitFor()
    await user.bench.screenshot('recovery')
    await user.click('Recover')
    await user.settle()
    expect(JSON.parse(user.file('beam.camber')).parameters).toEqual({ span: 6, m: 2 })
    await user.page.keyboard.press('Control+s')
    await eventually(() => JSON.parse(user.file('beam.camber')).parameters).toEqual({ span: 7, m: 3 })
  }))

test('decimal commas in a German window, and a switch of units that converts every figure', () =>
  withUser({ ...opened, locale: 'de-DE' }, async (user) => {
    await user.choose(/^Line load/)
    for (const [typed, shown] of [
      ['12.3', '12.3'],
      ['0,3', '0.3'],
      ['-12,5', '-12.5'],
    ]) {
      await user.enter({ qy: typed })
      expect(await user.field('qy').inputValue()).toBe(shown)
    }
    await user.enter({ qy: '1.000,5' })
    await user.settings.getByRole('alert').getByText('more than one way').waitFor()
    await user.page.keyboard.press('Escape')
    await user.tool('Point')
    await user.type('1,5; 0')
    await user.page.keyboard.press('Escape')
    await user.solve()
    const [prop, sag] = [await first(user, 'prop'), await first(user, 'sag')]
    expect(prop).toBeCloseTo((3 / 8) * 12.5 * 6, 1)

    await user.select(user.page.getByLabel('Display units'), 'N-mm')
    await eventually(() => first(user, 'prop')).toBeCloseTo(1000 * prop, 0)
    expect(await first(user, 'sag')).toBeCloseTo(1000 * sag, 3)
    await user.choose('P1 1500; 0')
    expect(await user.field('Point x').inputValue()).toBe('1500')
    await user.enter({ 'Point x': '2500' })
    const saved = JSON.parse(await user.saveAs('saved.camber'))
    expect([saved.units, saved.geometry.points.P1, saved.physics.conditions[2].qy]).toEqual(['kN-m', [2.5, 0], -12.5])
  }))

test('results follow edits, are marked when stale, and a damaged file of them is ignored', () =>
  withUser(opened, async (user) => {
    await user.settle()
    await user.solve()
    const prop = await first(user, 'prop')
    await user.command('Solve small models')
    await user.choose(/^Parameters/)
    await user.enter({ m: '4' })
    await user.page.getByText('The model has changed since these results').waitFor()
    await user.bench.screenshot('stale')
    await user.click('Solve again')
    await eventually(() => first(user, 'prop')).toBeCloseTo(2 * prop, 3)
    await user.command('Solve small models')
    await user.enter({ m: '6' })
    await eventually(() => first(user, 'prop')).toBeCloseTo(3 * prop, 3)

    await user.saveAs('kept.camber')
    const beside = readdirSync(user.bench.folder, { recursive: true, encoding: 'utf8' })
      .map((name) => join(user.bench.folder, name))
      .filter((path) => /kept\.camber.|kept\.results/.test(path) && statSync(path).isFile())
    expect(beside.length).toBeGreaterThan(0)
    for (const path of beside) truncateSync(path, statSync(path).size >> 1)
    await user.command('Open…')
    await user.nameFile('kept.camber')
    await user.page
      .getByRole('region', { name: 'Notices' })
      .getByText(/damaged/)
      .waitFor()
  }))

test('unsaved changes, changes on disk, dropped files and recent files', () =>
  withUser(opened, async (user) => {
    const { page, bench } = user
    await user.choose(/^Parameters/)
    await user.enter({ span: '7' })
    await user.command('New project')
    await user.click('Cancel', user.dialog)
    expect(await user.field('span').inputValue()).toBe('7')

    writeFileSync(join(bench.folder, 'beam.camber'), JSON.stringify({ ...proppedBeam(), title: 'From elsewhere' }))
    await user.click('Reload and drop my edits')
    await page.getByRole('treeitem', { name: 'From elsewhere' }).waitFor()

    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer()
      transfer.items.add(new File([text], 'plate.camber'))
      return transfer
    }, JSON.stringify(heatedPlate()))
    await page.dispatchEvent('body', 'drop', { dataTransfer })
    await page.getByRole('treeitem', { name: /^plate/ }).waitFor()

    await user.command('New project')
    await page.getByRole('region', { name: 'Recent files' }).getByRole('button', { name: 'beam.camber' }).click()
    await page.getByRole('treeitem', { name: 'From elsewhere' }).waitFor()
    rmSync(join(bench.folder, 'beam.camber'))
    await user.click('Save it again')
    await eventually(() => readdirSync(bench.folder)).toContain('beam.camber')
  }))

test('closing the page or the project with unsaved changes asks first, and each answer is kept to', () =>
  withUser(opened, async (user) => {
    const { page } = user
    const span = (): number => JSON.parse(user.file('beam.camber')).parameters.span
    async function leaveWith(typed: string, answer: string): Promise<void> {
      await user.choose(/^Parameters/)
      await user.enter({ span: typed })
      await user.command('New project')
      await user.click(answer, user.dialog)
      await page.getByRole('region', { name: 'Recent files' }).getByRole('button', { name: 'beam.camber' }).click()
    }
    await leaveWith('7', 'Discard')
    expect(span()).toBe(6)
    await leaveWith('8', 'Save')
    expect(span()).toBe(8)

    await user.choose(/^Parameters/)
    await user.field('span').click()
    await page.keyboard.press('Control+a')
    await page.keyboard.type('9')
    const [asking] = await Promise.all([page.waitForEvent('dialog'), page.close({ runBeforeUnload: true })])
    expect(asking.type()).toBe('beforeunload')
    await asking.dismiss()
    expect(await user.field('span').inputValue()).toBe('9')

    await page.keyboard.press('Control+s')
    await page.waitForFunction(() => document.title === 'beam.camber – Camber')
    await Promise.all([page.waitForEvent('close'), page.close({ runBeforeUnload: true })])
    expect(span()).toBe(9)
  }))

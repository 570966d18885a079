import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { cantilever, slab } from '../../electron/models'
import { ROOT } from '../../support/command'
import { eventually, withUser } from '../with-user'

test('the curve of a long nonlinear run grows in front of the earlier result, which a cancel brings back', () => {
  const arch = JSON.parse(readFileSync(join(ROOT, 'resources/examples/arch-snap-through.camber'), 'utf8'))
  arch.parameters.steps = 12
  arch.studies.path.stages = [{ path: { firstIncrement: 1.2 }, steps: 'steps' }]
  return withUser({ files: { 'arch.camber': arch }, open: 'arch.camber' }, async (user) => {
    const { page } = user
    const frame = page.getByRole('combobox', { name: 'Frame' })
    await user.settle()
    await user.solve()
    await user.click('Animate')
    await eventually(() => frame.inputValue()).not.toBe('11')
    await user.click('Pause')

    await user.command('Solve small models')
    await user.choose(/^Parameters/)
    await user.enter({ steps: '20000' })
    await user.click('Model', page.getByRole('group', { name: 'View' }))
    await user.click('Solve')
    const curve = page.locator('[data-live-curve] canvas')
    const drawn = (): Promise<string> => curve.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL())
    const first = await drawn()
    await eventually(async () => (await drawn()) !== first).toBe(true)
    await user.bench.screenshot('live-curve')
    await user.click('Cancel')
    await page.getByRole('button', { name: 'Jobs' }).getByText('cancelled').waitFor()
    await page.getByText('The model has changed since these results').waitFor()
    expect(await curve.count()).toBe(0)
  })
})

test('the window tells of a dying worker, a file from a newer version and a failed save, and keeps the work', () => {
  vi.stubEnv('CAMBER_HEAP_MB', '24')
  onTestFinished(() => void vi.unstubAllEnvs())
  const hoarding = slab(2, { mesh: { mesher: 'built-in', cells: 'quad', size: 0.001 } })
  hoarding.geometry.regions.hole = { type: 'disc', center: [0.7, 0.5], radius: 0.1 }
  const files = { 'sub/a.camber': hoarding, 'sub/newer.camber': { ...cantilever(), camber: 2 } }
  return withUser({ files, open: 'sub/a.camber' }, async (user) => {
    const { page } = user
    const notices = page.getByRole('region', { name: 'Notices' })
    await user.settle()
    await user.click('Solve')
    await user.problems.getByText('ran out of memory').waitFor()

    await user.command('Open…')
    await user.nameFile('newer.camber')
    await notices.getByText('newer version').waitFor()

    await user.enter({ Title: 'Edited' })
    rmSync(join(user.bench.folder, 'sub'), { recursive: true })
    await page.keyboard.press('Control+s')
    await notices.getByText('so nothing was written').waitFor()
    expect(await page.title()).toBe('• a.camber – Camber')
  })
})

import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { eventually, withUser } from './with-user'

test('open an example, change a load, solve, save, reopen and write the report', () =>
  withUser({}, async (user) => {
    const prop = async (): Promise<number> => (await user.figures('prop'))[0]
    await user.click('Examples')
    await user.click(/^Propped beam/)
    await user.choose(/^Line load/)
    await user.enter({ qy: '-20' })
    await user.solve()
    // 3qL/8, and a little more from shear.
    expect(await prop()).toBeCloseTo(45.01, 1)
    await user.bench.screenshot('walk-through')
    expect(await user.saveAs('mine.camber')).toContain('"qy": -20')

    await user.bench.restart()
    await user.page.getByRole('region', { name: 'Recent files' }).getByRole('button', { name: 'mine.camber' }).click()
    await user.click('Results')
    expect(await prop()).toBeCloseTo(45.01, 1)
    expect(await user.page.getByRole('button', { name: 'Jobs' }).innerText()).toBe('No jobs')

    await user.command('Report')
    await user.dialog.getByText('HTML', { exact: true }).click()
    await user.click(/^(Create|Write)/, user.dialog)
    await user.nameFile('mine.html')
    await eventually(() => existsSync(join(user.bench.folder, 'mine.html'))).toBe(true)
    expect(user.file('mine.html')).toMatch(/45\.01/)
  }))

import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { slabFromFile, squareMsh } from '../../electron/models'
import { eventually, withUser } from '../with-user'

/** The right side is held at the value of a table, and u = value · x / width. */
const project = slabFromFile('square.msh')
project.physics.conditions[1].value = { of: 'y', file: 'side.csv' }
const side = (value: number): string => `y,u\n0,${value}\n1,${value}\n`
const files = { 'a.camber': project, 'square.msh': squareMsh(), 'side.csv': side(1) }

test('a change to a mesh or a table that the project names marks the result, or solves it again', () =>
  withUser({ files, open: 'a.camber' }, async (user) => {
    const { page, bench } = user
    const write = (name: string, text: string): void => writeFileSync(join(bench.folder, name), text)
    const u = async (): Promise<number> => (await user.figures('u'))[0]
    const show = (view: string): Promise<void> => user.click(view, page.getByRole('group', { name: 'View' }))
    await user.settle()
    await user.solve()
    await user.command('Solve small models')
    write('side.csv', side(2))
    await page.getByText('“side.csv” has changed since these results').waitFor()
    write('side.csv', side(1))
    await page.getByText('has changed since').waitFor({ state: 'detached' })

    await user.command('Open…')
    await user.nameFile('a.camber')
    await page.getByRole('button', { name: 'Model', pressed: true }).waitFor()
    await show('Mesh')
    await page.locator('[data-histogram]').waitFor()
    write('square.msh', squareMsh(2))
    await page.getByText('“square.msh” has changed since this mesh').waitFor()
    await show('Results')
    await page.getByText('“square.msh” has changed since these results').waitFor()
    expect(await u()).toBe(0.3)
    await user.click('Solve again')
    await eventually(u).toBe(0.15)

    await user.command('Solve small models')
    write('side.csv', side(4))
    await eventually(u).toBe(0.6)
    rmSync(join(bench.folder, 'side.csv'))
    await user.problems.getByText('does not exist').waitFor()
    write('side.csv', side(6))
    await eventually(u).toBe(0.9)
  }))

import { AxeBuilder } from '@axe-core/playwright'
import { expect, test } from 'vitest'
import { block, scatterer, slab, struck } from '../solver/results/models'
import type { User } from './user'
import { withUser } from './with-user'

const SIZES = [
  { width: 1920, height: 1080 },
  { width: 1280, height: 800 },
]

/** Leaves a screenshot for each size and theme in test/output, and gives what is amiss. */
async function findings({ page, bench }: User, view: string): Promise<string[]> {
  const found: string[] = []
  for (const size of SIZES) {
    await page.setViewportSize(size)
    for (const colorScheme of ['dark', 'light'] as const) {
      await page.emulateMedia({ colorScheme })
      await page.locator(`html[data-theme=${colorScheme}]`).waitFor()
      await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))))
      await bench.screenshot(`looks-${view}-${size.width}-${colorScheme}`)
      if (size.width > 1280) continue
      const { violations } = await new AxeBuilder({ page })
        .setLegacyMode()
        .options({ resultTypes: ['violations'] })
        .analyze()
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')
      found.push(...serious.map(({ id, nodes }) => `${colorScheme}, ${id}: ${nodes[0].html.slice(0, 160)}`))
    }
    const overflowing = await page.evaluate(() =>
      [
        ...document.querySelectorAll(
          'body, main, nav, header, footer, aside, #settings-body, [role=tree], [role=dialog]',
        ),
      ]
        .filter((element) => element.scrollWidth > element.clientWidth + 1)
        .map((element) => `${element.tagName} ${element.className} overflows`),
    )
    found.push(...overflowing)
  }
  return found.map((finding) => `${view}: ${finding}`)
}

test('no view has a serious axe-core finding or overflows, in either size or theme', () =>
  withUser({}, async (user) => {
    const { page } = user
    const found: string[] = []
    const look = async (view: string): Promise<number> => found.push(...(await findings(user, view)))

    await page.getByRole('button', { name: 'Portal frame' }).waitFor()
    await look('start')
    await user.click('Examples')
    await look('gallery')
    await user.click('New project')
    await user.start('Frame', 'Portal frame')
    await user.choose(/^IPE/)
    await user.click('Tables')
    await user.tool('Polyline')
    await look('model')
    await user.click('Tables')
    await user.choose(/^Part\b/)
    await user.click(/^Method:/)
    await look('methods')
    await page.keyboard.press('Escape')
    await user.click('Section from the library')
    await look('library')
    await page.keyboard.press('Escape')
    await user.solve()
    await user.output('sag').waitFor()
    await look('results')

    await user.command('New project')
    await user.start('Acoustics', 'Horn')
    await user.choose(/^Mesh/)
    await user.click('Mesh', page.getByRole('group', { name: 'View' }))
    await page.locator('[data-histogram]').waitFor()
    await look('mesh')
    expect(found).toEqual([])
  }))

test('nor has any kind of result', () => {
  const projects = { slab, scatterer, block, struck }
  const files = Object.fromEntries(Object.entries(projects).map(([name, project]) => [`${name}.camber`, project]))
  return withUser({ files }, async (user) => {
    const { page } = user
    const found: string[] = []
    const look = async (view: string): Promise<number> => found.push(...(await findings(user, view)))
    async function solve(name: string): Promise<void> {
      await user.command('Open…')
      await user.nameFile(`${name}.camber`)
      await page.waitForFunction((title) => document.title.startsWith(title), name)
      await user.settle()
      await user.solve()
      await page.locator('[data-pane] canvas').first().waitFor()
    }

    await page.getByRole('button', { name: 'Portal frame' }).waitFor()
    for (const [name, view] of Object.entries({
      scatterer: 'wave',
      block: 'solid',
      struck: 'history',
      slab: 'field',
    })) {
      await solve(name)
      await look(view)
    }
    await user.click('Report', page.locator('[data-results]'))
    await look('report')
    await page.keyboard.press('Escape')
    await user.command('Check convergence')
    await page.getByRole('columnheader', { name: 'Present error' }).waitFor()
    await look('convergence')
    await page.keyboard.press('Control+k')
    await look('palette')
    expect(found).toEqual([])
  })
})

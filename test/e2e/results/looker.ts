/** A user who has solved a project and looks at its results. */
import { join } from 'node:path'
import AxeBuilder from '@axe-core/playwright'
import { expect } from 'vitest'
import { openWorkbench } from '../../support/browser'
import { User } from '../user'

export class Looker extends User {
  readonly view = this.page.locator('[data-results]')
  readonly picture = this.page.locator('[data-pane] [role=application]').locator('visible=true').first()

  static async at(projects, options = {}) {
    const files = Object.fromEntries(Object.entries(projects).map(([name, project]) => [`${name}.camber`, project]))
    return new Looker(await openWorkbench({ files, open: Object.keys(files)[0], ...options }))
  }

  async open(name) {
    await this.bench.restart(`${name}.camber`)
  }

  async solveAndLook(study) {
    await this.settle()
    if (study) await this.set('Study', study)
    await this.solve()
    await this.picture.waitFor()
  }

  async set(label, option) {
    await this.page.getByRole('combobox', { name: label, exact: true }).selectOption({ label: option })
  }

  async sees(text, within = this.view) {
    await expect.poll(() => within.textContent(), { timeout: 30_000 }).toMatch(text)
  }

  /** A place in the first picture, by its shares of the width and the height. */
  async spot(across, down) {
    const { x, y, width, height } = await this.picture.boundingBox()
    return [x + across * width, y + down * height]
  }

  /** The value and the coordinates that the probe shows there. */
  async probe(across, down) {
    await this.page.mouse.move(...(await this.spot(across, down)))
    const text = await this.page.locator('[data-probe]').innerText()
    return [...text.matchAll(/-?\d+(\.\d+)?(e-?\d+)?/g)].map(([number]) => Number(number))
  }

  /** What WebGL has painted. */
  painted() {
    return this.picture.locator('canvas').evaluate((canvas) => canvas.toDataURL())
  }

  async repaints(action) {
    const before = await this.painted()
    await action()
    await expect.poll(async () => (await this.painted()) !== before, { timeout: 30_000 }).toBe(true)
  }

  async written(name) {
    await this.nameFile(name)
    await this.page
      .getByText(/^Wrote /)
      .filter({ hasText: name.split('.')[0] })
      .waitFor({ timeout: 120_000 })
    return join(this.bench.folder, name)
  }

  async exports(format, stem) {
    await this.click('Export', this.view)
    await this.dialog.getByRole('radio', { name: format.toUpperCase() }).check()
    await this.click('Export…', this.dialog)
    return this.written(`${stem}-${format}.${format}`)
  }

  async reports(format, stem, fill = async () => {}) {
    await this.click('Report', this.view)
    await this.dialog.getByRole('radio', { name: format === 'docx' ? 'Word' : format.toUpperCase() }).check()
    await fill()
    await this.click('Create report…', this.dialog)
    return this.written(`${stem}-${format}.${format}`)
  }

  async expectAccessible() {
    const { violations } = await new AxeBuilder({ page: this.page }).analyze()
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')
    expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`)).toEqual([])
  }
}

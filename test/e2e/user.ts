/** Works the window as a person does: by mouse and keyboard, and by what can be seen. */
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Locator, Page } from 'playwright-core'
import { toPixel, type Camera } from '../../solver/drawing/camera'
import type { Vec } from '../../solver/drawing/plane'
import type { Workbench } from '../support/browser'

export class User {
  readonly page: Page
  readonly settings: Locator
  readonly drawing: Locator
  readonly problems: Locator
  readonly dialog: Locator

  constructor(readonly bench: Workbench) {
    this.page = bench.page
    this.settings = this.page.getByRole('complementary', { name: 'Settings' })
    this.drawing = this.page.locator('[aria-label=Drawing]')
    this.problems = this.page.getByRole('region', { name: 'Problems' })
    this.dialog = this.page.getByRole('dialog')
  }

  /** Waits until the drawing shows the last edit. */
  async settle(): Promise<void> {
    await this.page.locator('[aria-label=Drawing][aria-busy=false]').waitFor({ state: 'attached' })
  }

  async start(physics: string, starter = 'Empty'): Promise<void> {
    await this.page.getByRole('region', { name: physics }).getByRole('button', { name: starter }).click()
    await this.settle()
  }

  async click(name: string | RegExp, within: Page | Locator = this.page): Promise<void> {
    await within.getByRole('button', { name, exact: true }).first().click()
  }

  /** Through the palette. */
  async command(label: string): Promise<void> {
    await this.page.keyboard.press('Control+k')
    await this.search(label)
    // The command runs on a timer, which a click sent at once could overtake.
    await this.page.evaluate(() => new Promise((done) => setTimeout(done)))
  }

  async search(words: string): Promise<void> {
    await this.write(this.dialog.getByRole('combobox'), words)
  }

  async tool(label: string): Promise<void> {
    await this.click(new RegExp(`^${label}( \\(.\\))?$`), this.page.getByRole('toolbar', { name: 'Drawing tools' }))
  }

  /** Into whatever has the focus, each line ended by Enter. */
  async type(...lines: string[]): Promise<void> {
    for (const line of lines) {
      await this.page.keyboard.type(line)
      await this.page.keyboard.press('Enter')
    }
  }

  async pixelOf(at: Vec): Promise<[number, number]> {
    await this.settle()
    const [x, y] = toPixel(JSON.parse((await this.drawing.getAttribute('data-camera'))!) as Camera, at)
    const box = (await this.drawing.boundingBox())!
    return [box.x + x, box.y + y]
  }

  /** The further places are added to the selection. */
  async pick(first: Vec, ...further: Vec[]): Promise<void> {
    await this.page.mouse.click(...(await this.pixelOf(first)))
    await this.page.keyboard.down('Shift')
    for (const at of further) await this.page.mouse.click(...(await this.pixelOf(at)))
    await this.page.keyboard.up('Shift')
  }

  async drag(from: Vec, to: Vec, steps = 3): Promise<void> {
    const [start, end] = [await this.pixelOf(from), await this.pixelOf(to)]
    await this.page.mouse.move(...start)
    await this.page.mouse.down()
    await this.page.mouse.move(...end, { steps })
    await this.page.mouse.up()
  }

  async choose(row: string | RegExp): Promise<void> {
    await this.page
      .getByRole('treeitem', { name: row })
      .first()
      .click({ position: { x: 70, y: 12 } })
  }

  /** By the + of a folder of the tree, and then by its menu if it has one. */
  async add(folder: string, item?: string): Promise<void> {
    await this.page.getByRole('treeitem', { name: new RegExp(`^${folder}( \\d+)?$`) }).hover()
    await this.click(`Add to ${folder}`, this.page.getByRole('tree'))
    if (item)
      await this.page
        .getByRole('menuitem', { name: new RegExp(`^${item}`) })
        .first()
        .click()
  }

  async method(name: string): Promise<void> {
    await this.choose(/^Part\b/)
    await this.click(/^Method:/)
    await this.page.getByRole('menuitemradio', { name: new RegExp(`^${name}`) }).click()
  }

  /** `key` tells apart fields that have the same label: it is that of the setting which holds the one meant. */
  field(label: string, key?: string): Locator {
    const holder = key ? this.settings.locator(`[data-key$="${key}"]`) : this.settings
    return holder.locator(`input[aria-label="${label}"], select[aria-label="${label}"]`).first()
  }

  async enter(values: Record<string, string>, key?: string): Promise<void> {
    for (const [label, text] of Object.entries(values)) await this.write(this.field(label, key), text)
  }

  /** Clicks in the field, and types over what it holds. */
  async write(field: Locator, text: string): Promise<void> {
    await field.click()
    await this.page.keyboard.press('Control+a')
    if (!text) await this.page.keyboard.press('Delete')
    await this.type(text)
  }

  /** Opens a list, given as itself or by its label in the settings, and steps to the option that reads so. */
  async select(list: string | Locator, option: string | RegExp): Promise<void> {
    const field = typeof list === 'string' ? this.field(list) : list
    await field.click()
    const texts = (await field.locator('option:enabled').allTextContents()).map((text) => text.trim())
    const rank = texts.findIndex((text) => (typeof option === 'string' ? text === option : option.test(text)))
    if (rank < 0) throw new Error(`The list has no ${option}, but: ${texts.join(', ')}.`)
    for (const key of ['Home', ...Array<string>(rank).fill('ArrowDown'), 'Enter']) await this.page.keyboard.press(key)
  }

  async fromLibrary(kind: 'Material' | 'Section', words: string): Promise<void> {
    await this.click(`${kind} from the library`)
    await this.search(words)
    await this.dialog.waitFor({ state: 'detached' })
  }

  async solve(): Promise<void> {
    await this.click('Solve')
    await this.page.getByRole('button', { name: 'Results', pressed: true }).waitFor()
    await this.page.getByRole('button', { name: 'Jobs' }).getByText('done in').waitFor()
  }

  output(name: string): Locator {
    return this.page.locator(`[data-output="${name}"]`)
  }

  /** The numbers that the results show for an output. */
  async figures(name: string): Promise<number[]> {
    const text = (await this.output(name).innerText()).replace(name, '').replaceAll('−', '-').replace(/- /g, '-')
    return [...text.matchAll(/-?\d+(\.\d+)?(e-?\d+)?/g)].map(([number]) => Number(number))
  }

  /** Answers the file dialog. */
  async nameFile(name: string): Promise<void> {
    await this.write(this.dialog.getByLabel('File name'), name)
    await this.page.getByLabel('File name').waitFor({ state: 'detached' })
  }

  /** Gives the text that was written. */
  async saveAs(name: string): Promise<string> {
    await this.page.keyboard.press('Control+Shift+s')
    await this.nameFile(name)
    await this.page.waitForFunction((title) => document.title === title, `${name} – Camber`)
    return this.file(name)
  }

  file(name: string): string {
    return readFileSync(join(this.bench.folder, name), 'utf8')
  }
}

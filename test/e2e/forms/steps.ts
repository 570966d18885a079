/** What a user does in the forms to give a value, and a quick way of doing it inside the page. */
import { controlFor } from '../../../renderer/forms/controls-for'
import {
  branchFor,
  branchesOf,
  entryNode,
  inProject,
  isFields,
  tagOf,
  type SchemaNode,
} from '../../../renderer/schema/node'

/** `within` is a selector. A `press` with `unless` is left out if that is there already, or if there is no such button. */
export type Step = { within: string } & (
  | { give: string; of?: string }
  | { press: string; unless?: string }
  | { tick: boolean }
  | { menu: string; item: string | number }
  | { clear: true }
  | { command: string }
)

const scopeOf = (path: readonly unknown[]): string => `#settings-body [data-key="${path.join('.')}"]`

export function stepsFor(project, declared: SchemaNode, value, path: unknown[], within = scopeOf(path)): Step[] {
  const node = inProject(declared, project)
  const under = (child: SchemaNode, step: string | number): Step[] =>
    stepsFor(project, child, value[step], [...path, step])
  const keysOf = ({ properties }: SchemaNode): Step[] =>
    Object.keys(value).flatMap((key) => (properties[key].const === undefined ? under(properties[key], key) : []))
  const add = (unless: unknown[]): Step => ({ within, press: '[aria-label^="Add"]', unless: scopeOf(unless) })
  if (node.const !== undefined) return []
  switch (controlFor(node)) {
    case 'varying': {
      const form = (item: string): Step => ({ within, menu: '[aria-label^="Other ways"]', item })
      if (Array.isArray(value))
        return [
          form('Complex'),
          ...['real', 'imaginary'].map((part, i) => ({
            within,
            give: `${value[i]}`,
            of: `[aria-label$="${part} part"]`,
          })),
        ]
      if (!isFields(value)) return [{ within, give: String(value) }]
      const { table = [], ...others } = value
      return [
        form('Table'),
        ...Object.entries(others).map(([key, text]) => ({ within: scopeOf([...path, key]), give: text })),
        ...table.flatMap((row, i) =>
          row.map((cell, j) => ({ within, give: `${cell}`, of: `[data-cell="${i} ${j}"]` })),
        ),
      ]
    }
    case 'coordinates':
      return value.map((part, i) => ({ within, give: `${part}`, of: `input[aria-label$=" ${'xyz'[i]}"]` }))
    case 'names':
      return [
        { within, clear: true },
        { within, give: [value].flat().join(', '), of: '[placeholder="add a name"]' },
      ]
    case 'flag':
      return [{ within, tick: value }]
    case 'object': {
      const shown = Object.keys(value).filter((key) => node.properties[key].const === undefined)
      return shown.length ? [add([...path, shown[0]]), ...keysOf(node)] : []
    }
    case 'variant': {
      const branch = branchFor(node, value)
      const isMethod = path[1] === 'parts' && path[3] === 'method'
      const item = branchesOf(node).indexOf(branch)
      return [
        isMethod ? { within, menu: '.method-trigger', item } : { within, give: value[tagOf(node)] },
        ...keysOf(branch),
      ]
    }
    case 'union': {
      const item = branchesOf(node).indexOf(branchFor(node, value)) - 1
      // A formula's own menu lists its table first.
      const skipped = controlFor(branchesOf(node)[0]) === 'varying' ? 1 : 0
      const switching = item < 0 ? [] : [{ within, menu: '.forms', item: item + skipped }]
      return [...switching, ...stepsFor(project, branchFor(node, value), value, path, within)]
    }
    case 'record':
      return [
        { within, clear: true },
        add([...path, 'key']),
        { within, give: 'key', of: '[aria-label^="Name of"]' },
        ...stepsFor(project, entryNode(node), value.key, [...path, 'key'], `${scopeOf([...path, 'key'])} > .value`),
      ]
    case 'rows':
    case 'list':
      return value.flatMap((_, i) => [
        add([...path, i]),
        ...(controlFor(node) === 'rows'
          ? [{ within, press: '[aria-label^="Layout"] > :last-child', unless: scopeOf([...path, i]) }]
          : []),
        ...under(node.prefixItems?.[i] ?? node.items, i),
      ])
    default:
      return [{ within, give: [value].flat().join('; ') }]
  }
}

/** Runs in the page, with the events that keys and clicks give. Thousands of real ones would take too long. Gives the steps that failed. */
export async function perform(steps: Step[]): Promise<string[]> {
  // Vue brings the page up to date in a microtask.
  const turn = (): Promise<void> => Promise.resolve().then(() => Promise.resolve())
  const pause = (): Promise<void> => new Promise((resume) => setTimeout(resume))
  const find = (within: ParentNode, selector: string) => {
    const found = within.querySelector(selector)
    if (!found) throw new Error(`There is no ${selector}`)
    return found
  }
  async function take(step: Step): Promise<void> {
    if (step.unless && document.querySelector(step.unless)) return
    const scope = find(document, step.within)
    if (step.press) return [...scope.querySelectorAll(step.press)].at(-1)?.click()
    if (step.command) {
      find(scope, '.finder').click()
      await pause()
      const options = [...document.querySelectorAll('[role=option]')]
      options.find(({ textContent }) => textContent.trim() === step.command).click()
      return pause().then(pause).then(pause)
    }
    if (step.clear) {
      for (let chip; (chip = scope.querySelector('[aria-label^=Remove]')); await turn()) chip.click()
      return
    }
    if (step.tick !== undefined) {
      const box = find(scope, '[type=checkbox]')
      return box.checked === step.tick ? undefined : box.click()
    }
    if (step.menu) {
      find(scope, step.menu).click()
      await pause()
      const items = [...document.querySelectorAll('[role=menu] [role^=menuitem]')]
      ;(items[step.item] ?? items.find(({ textContent }) => textContent.trim().startsWith(step.item))).click()
      return pause()
    }
    const field = find(scope, step.of ?? 'input, select, textarea')
    field.value = step.give
    if (field.value !== step.give) throw new Error('The list does not offer it')
    for (const event of [new Event('input'), new Event(field.matches('input') ? 'blur' : 'change')])
      field.dispatchEvent(event)
    await turn()
    const refusal = scope.querySelector('[role=alert]')
    if (refusal) throw new Error(refusal.textContent)
  }
  const faults: string[] = []
  for (const step of steps) {
    await take(step).catch(({ message }) => faults.push(`${message}, in ${JSON.stringify(step)}`))
    await turn()
  }
  return faults
}

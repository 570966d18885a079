/** Every key of the format is given through its form, and must then stand in the saved file. */
import { expect, test } from 'vitest'
import { valueAt } from '../../../renderer/editing/keys'
import { branchFor, branchesOf, entryNode, nodeAt, rootNode, tagValue } from '../../../renderer/schema/node'
import { titleAt } from '../../../renderer/schema/titles'
import { branchKeys, isFolder } from '../../../renderer/tree/outline'
import { withUser } from '../with-user'
import { sampler } from './samples'
import { perform, stepsFor } from './steps'

const BODY = '#settings-body'
const PHYSICS = branchesOf(rootNode().properties.physics).map((node) => tagValue(rootNode().properties.physics, node))

/** Only what the names and references in the samples stand for. */
const base = (type: string) => ({
  camber: 1,
  parameters: { a: 2 },
  geometry: {
    points: { A: [0, 0] },
    curves: { edge: { type: 'line', from: 'A', to: [1, 0] } },
    regions: { area: { type: 'rectangle', min: 'A', max: [1, 1] } },
    solids: { block: { type: 'extrude', region: 'area', height: 1 } },
  },
  materials: { steel: {} },
  sections: { bar: { shape: 'circle', diameter: 1 } },
  physics: { type },
  studies: { first: { type: 'static' } },
})

/** Gives what the file must then hold, by key. */
async function fillIn(user, project, key, samples): Promise<[unknown[], unknown][]> {
  const { page } = user
  const node = nodeAt(project, key)
  const take = async (steps): Promise<void> => expect.soft(await page.evaluate(perform, steps)).toEqual([])
  const give = (own, value, path): Promise<void> => take(stepsFor(project, own, value, path, BODY))
  if (!isFolder(project, key)) {
    const left = ['$schema', 'units', ...branchKeys(project, key)]
    const own = branchFor(node, valueAt(project, key)) ?? node
    const properties = Object.fromEntries(Object.entries(own.properties).filter(([name]) => !left.includes(name)))
    const [value] = samples({ ...own, properties })
    await user.choose(key.length ? new RegExp(`^${titleAt(project, key)}`) : /^Project/)
    await give({ ...own, properties }, value, key)
    return Object.entries(value).map(([name, item]) => [[...key, name], item])
  }
  const item = entryNode(node) ?? node.items
  const filled = []
  for (const [i, value] of samples(item).entries()) {
    const own = item.kind ? item : (branchFor(item, value) ?? item)
    const path = [...key, node.items ? i : `${key.at(-1)}${i}`]
    const label = `Add to ${titleAt(project, key).toLowerCase()}: ${item.kind === 'names' ? 'Group' : own.title}`
    await take([
      { within: 'body', command: label },
      ...(node.items ? [] : [{ within: BODY, give: path.at(-1), of: '[aria-label=Name]' }]),
    ])
    await give(own, value, path)
    filled.push([path, value])
  }
  return filled
}

function expectEveryKey(type: string, keys: unknown[][]): Promise<void> {
  const project = base(type)
  return withUser({ files: { 'model.camber': project }, open: 'model.camber' }, async (user) => {
    const [samples, filled] = [sampler(project), []]
    await user.settle()
    for (const key of keys) filled.push(...(await fillIn(user, project, key, samples)))
    const saved = JSON.parse(await user.saveAs('saved.camber'))
    expect(filled.length).toBeGreaterThan(keys.length)
    for (const [path, value] of filled) expect.soft(valueAt(saved, path), path.join('.')).toEqual(value)
  })
}

const rowsOf = (project, key) => [key, ...branchKeys(project, key).map((name) => [...key, name])]

test.each(PHYSICS)('the parts, methods and conditions of the physics %s', (type) =>
  expectEveryKey(type, rowsOf(base(type), ['physics'])),
)

test('all that is the same for every physics', () => {
  const project = base('frame')
  // Parameters are a table of their own, which other stories type in.
  const tops = branchKeys(project, []).filter((name) => !['physics', 'parameters'].includes(name))
  const keys = tops.flatMap((name) => rowsOf(project, [name]))
  const rank = (key) => (!isFolder(project, key) ? 0 : key[0] === 'geometry' ? 2 : 1)
  return expectEveryKey(
    'frame',
    [...keys, []].toSorted((a, b) => rank(a) - rank(b)),
  )
})

import { expect, test } from 'vitest'
import { setEntry } from '../../../renderer/editing/follow'
import { CONDITIONS } from '../../../renderer/editing/keys'
import { loadCasesOf, renameLoadCase } from '../../../renderer/editing/load-cases'
import { removeEntry } from '../../../renderer/editing/remove'
import { renameEntry } from '../../../renderer/editing/rename'
import { survey } from '../../../renderer/inspection/survey'
import { branchesOf, entryNode, rootNode } from '../../../renderer/schema/node'
import { solve } from '../../support/solve'
import { edited, heatedPlate, proppedBeam } from '../support'

/** Uses every kind of name that the format has. */
function referring() {
  const project = proppedBeam()
  project.geometry.groups = { props: ['B'] }
  project.physics.conditions[1].on = 'props'
  project.physics.conditions.push({ type: 'force', at: [2, 0], fy: -5, case: 'live' })
  const loads = { default: 1.35, live: 1.5 }
  project.studies = {
    static: { type: 'static', loads },
    envelope: { type: 'envelope', combinations: { both: loads, dead: { default: 1 } } },
    push: { type: 'nonlinear', geometry: 'small', stages: [{ loads, steps: 1 }] },
    sweep: { type: 'sweep', study: 'static', parameters: { span: [5, 6], m: [1] } },
    compare: {
      type: 'compare',
      study: 'static',
      runs: [{ label: 'best', method: { type: 'exact' } }],
      reference: { run: 'best', outputs: { prop: 'm', sag: 1 } },
    },
  }
  project.views = { bent: { study: 'static' } }
  project.report = { views: ['bent'] }
  return JSON.parse(JSON.stringify(project))
}

const problemsOf = (project) => survey({ project, units: 'SI', files: new Map() }).faults.map(({ cause }) => cause)
const outputsOf = (project, ...studies) =>
  Promise.all(studies.map(async (study) => (await solve(project, { study })).outputs))

function plainTexts(node, key) {
  if (node.kind && node.kind !== 'load-factors' && node.kind !== 'rows') return []
  if (node.type === 'string' && !node.enum && node.const === undefined) return [key]
  const unnamed = [...branchesOf(node), node.items, entryNode(node)].filter(Boolean)
  return [...Object.entries(node.properties ?? {}), ...unnamed.map((child) => [key, child])].flatMap(([own, child]) =>
    plainTexts(child, own),
  )
}

test('the format has no further text that could be a name which edits do not follow', () => {
  const prose = [
    '$schema',
    'title',
    'description',
    'client',
    'job',
    'organisation',
    'author',
    'checker',
    'revision',
    'notes',
  ]
  const ofPhysics = ['quantity', 'arrows']
  expect(new Set(plainTexts(rootNode(), ''))).toEqual(
    new Set([...prose, ...ofPhysics, 'case', 'label', 'run', 'views']),
  )
})

test('every study solves as before when its load cases have been renamed', async () => {
  const renamed = edited(referring(), (project) => {
    renameLoadCase(project, 'default', 'dead')
    setEntry(project, [...CONDITIONS, 3], { ...project.physics.conditions[3], case: 'snow' })
  })
  expect(loadCasesOf(renamed)).toEqual(['dead', 'snow'])
  expect(JSON.stringify(renamed)).not.toMatch(/default|live/)
  const studies = ['static', 'envelope', 'push']
  expect(await outputsOf(renamed, ...studies)).toEqual(await outputsOf(referring(), ...studies))
  expect(() => edited(renamed, (project) => renameLoadCase(project, 'dead', 'snow'))).toThrow(/taken/)
})

test('the factors on a case go with its last load, unless that would make every case act', () => {
  const without = (index) => edited(referring(), (project) => removeEntry(project, [...CONDITIONS, index])).studies
  expect(without(3).static.loads).toEqual({ default: 1.35 })
  expect(without(3).push.stages[0].loads).toEqual({ default: 1.35 })
  expect(without(2).envelope.combinations).toEqual({ both: { live: 1.5 }, dead: { default: 1 } })
  expect(
    problemsOf({
      ...edited(referring(), (project) => removeEntry(project, [...CONDITIONS, 3])),
      studies: referring().studies,
    }),
  ).toContain('No load has the case "live".')
})

test('a comparison, a view and the report follow what they name', () => {
  const renamed = edited(referring(), (project) => {
    renameEntry(project, ['outputs', 'prop'], 'reaction')
    renameEntry(project, ['parameters', 'm'], 'q')
    renameEntry(project, ['studies', 'static'], 'dead')
    renameEntry(project, ['views', 'bent'], 'sagging')
    const { compare } = project.studies
    setEntry(project, ['studies', 'compare'], { ...compare, runs: [{ ...compare.runs[0], label: 'truth' }] })
  })
  expect(renamed.studies.compare.reference).toEqual({ run: 'truth', outputs: { reaction: 'q', sag: 1 } })
  expect([renamed.views, renamed.report.views]).toEqual([{ sagging: { study: 'dead' } }, ['sagging']])
})

test('a sweep and a comparison forget what is deleted, and any other use of it is a problem', () => {
  const without = (...key) => edited(referring(), (project) => removeEntry(project, key))
  expect(without('outputs', 'prop').studies.compare.reference.outputs).toEqual({ sag: 1 })
  expect(without('parameters', 'm').studies.sweep.parameters).toEqual({ span: [5, 6] })
  expect(problemsOf(without('parameters', 'm'))[0]).toMatch(/"m"/)
  expect(without('studies', 'static').report.views).toEqual([])
  expect(problemsOf(without('studies', 'static'))[0]).toMatch(/"static"/)
})

test('the members of a deleted group keep their conditions', async () => {
  const left = edited(referring(), (project) => removeEntry(project, ['geometry', 'groups', 'props']))
  expect(await outputsOf(left, 'static')).toEqual(await outputsOf(referring(), 'static'))
})

test("a polygon's sides keep their conditions when a corner is taken out", async () => {
  const project = heatedPlate()
  const points = [
    [0, 0],
    [1, 0],
    [2, 0],
    [2, 1],
    [0, 1],
  ]
  project.geometry.regions.plate = { type: 'polygon', points }
  ;[project.physics.conditions[0].on, project.physics.conditions[1].on, project.outputs.hottest.over] = [
    'plate.5',
    'plate.3',
    'plate.3',
  ]
  const left = edited(project, (draft) =>
    setEntry(draft, ['geometry', 'regions', 'plate'], { type: 'polygon', points: points.toSpliced(1, 1) }),
  )
  expect((await solve(left)).outputs.hottest).toBeCloseTo(14, 8)
})

test('the sides of a repeated loop follow the names of its curves', () => {
  const project = heatedPlate()
  project.geometry.curves = { ring: { type: 'circle', center: [0.5, 0.5], radius: 0.2 } }
  project.geometry.regions.holes = {
    type: 'loop',
    boundary: 'ring',
    void: true,
    pattern: { type: 'grid', columns: 2, rows: 1, spacing: [1, 0] },
  }
  project.physics.conditions.push({ type: 'flux', on: 'holes#2.ring', value: 1 })
  const renamed = edited(project, (draft) => renameEntry(draft, ['geometry', 'curves', 'ring'], 'bore'))
  expect([renamed.physics.conditions[2].on, problemsOf(renamed)]).toEqual(['holes#2.bore', []])
})

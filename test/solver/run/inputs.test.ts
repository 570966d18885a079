import { expect, test } from 'vitest'
import { inputsOf } from '../../../solver/run/inputs'
import { cantilever } from '../../electron/models'

const studies = { static: { type: 'static' }, modes: { type: 'modal', count: 2 }, finer: { type: 'convergence' } }
const project = cantilever({ studies })
const moreModes = { studies: { ...studies, modes: { type: 'modal', count: 3 } } }

test('words, the order of the top-level keys and other studies leave a result current', () => {
  const { physics, ...rest } = project
  expect(inputsOf({ physics, ...rest, ...moreModes, title: 'Other' }, 'static')).toBe(inputsOf(project, 'static'))
})

test('the model, its own settings and the studies that it may draw on do not', () => {
  expect(inputsOf({ ...project, units: 'SI' }, 'static')).not.toBe(inputsOf(project, 'static'))
  for (const study of ['modes', 'finer'])
    expect(inputsOf({ ...project, ...moreModes }, study)).not.toBe(inputsOf(project, study))
  const prestressed = { ...project, physics: { type: 'frame', conditions: [{ type: 'prestress', study: 'static' }] } }
  const doubled = { studies: { ...studies, static: { type: 'static', loads: { default: 2 } } } }
  expect(inputsOf({ ...prestressed, ...doubled }, 'modes')).not.toBe(inputsOf(prestressed, 'modes'))
})

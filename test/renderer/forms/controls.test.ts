import { expect, test } from 'vitest'
import materials from '../../../resources/libraries/materials.json'
import { controlFor } from '../../../renderer/forms/controls-for'
import { isNumeric, textOf, valueOf } from '../../../renderer/forms/values'
import { branchesOf, entryNode, rootNode, type SchemaNode } from '../../../renderer/schema/node'
import { evaluateParts } from '../../../solver/model/evaluate'
import { proppedBeam } from '../support'

function textFields(node: SchemaNode, path: string): [string, SchemaNode][] {
  if (node.const !== undefined || node.kind === 'method') return []
  const control = controlFor(node)
  if (control === 'text') return [[path, node]]
  if (!['object', 'variant', 'union', 'record', 'rows', 'list'].includes(control)) return []
  const unnamed = [...branchesOf(node), ...(node.prefixItems ?? []), node.items, entryNode(node)].filter(Boolean)
  return [
    ...Object.entries(node.properties ?? {}).flatMap(([key, child]) => textFields(child, `${path}.${key}`)),
    ...unnamed.flatMap((child) => textFields(child, path)),
  ]
}

test('every key of the format has a field that can hold its value', () => {
  const fields = textFields(rootNode(), '')
  expect(fields.length).toBeGreaterThan(100)
  expect(fields.filter(([, node]) => !isNumeric(node) && node.type !== 'string').map(([path]) => path)).toEqual([])
})

test('a number is shown and read in the units on display, and stored in those of the project', () => {
  const reading = { project: proppedBeam(), units: 'kN-m', displayUnits: 'N-mm' }
  const moment = { kind: 'quantity', dimension: 'force*length' }
  expect(textOf(moment, 0.0095, reading)).toBe('9500')
  expect(valueOf(moment, '9500', reading)).toBe(0.0095)
})

test('every material of the library evaluates', () => {
  const library = Object.fromEntries(materials.map(({ name, material }) => [name, material]))
  const { parts, faults } = evaluateParts({ ...proppedBeam(), units: 'SI', materials: library }, {}, ['materials'])
  expect(faults).toEqual([])
  expect(parts.materials.S355.alpha.constant).toBeCloseTo(12e-6, 12)
  expect(parts.materials.water.capacity.constant).toBeCloseTo(4.176e6, -3)
})

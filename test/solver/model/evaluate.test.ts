import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { CamberError, formatFault } from '../../../solver/errors'
import { exponentsOf } from '../../../solver/model/dimensions'
import { evaluateProject } from '../../../solver/model/evaluate'
import { projectJsonSchema } from '../../../solver/model/json-schema'
import { withParameters } from '../../../solver/model/parameters'
import { inspectProject } from '../../../solver/run/inspect'
import { cantilever } from '../../support/beam-project'
import { expectRefusal, solve } from '../../support/solve'
import { expectClose } from '../../support/verify'

function changed(key, value) {
  const project = structuredClone(cantilever())
  const steps = key.split('.')
  steps.slice(0, -1).reduce((node, step) => node[step], project)[steps.at(-1)] = value
  return project
}

describe('bad input names its place, its cause and a remedy', () => {
  it.each([
    ['materials.steel.densty', 1, /materials.steel.densty: .*Did you mean "density"/],
    ['studys', {}, /Did you mean "studies"/],
    ['units', 'kNm', /units: .*Did you mean "kN-m"/],
    ['physics.type', 'frames', /physics.type: .*Did you mean "frame"/],
    ['physics.conditions.1.type', 'forse', /conditions\[1\].type: .*Did you mean "force"/],
    ['physics.conditions.1.on', 'b', /conditions\[1\].on: .*Did you mean "B"/],
    ['physics.conditions.1.fy', '3 m', /conditions\[1\].fy: The value is length, but this field is force/],
    ['physics.conditions.1.fy', true, /fy: The value is true. It must be a number/],
    ['physics.conditions.1.fy', { of: 't', tabel: [] }, /Did you mean "table"/],
    ['physics.parts.0.material', 'stel', /parts\[0\].material: .*Did you mean "steel"/],
    ['physics.parts.0.section', 'constructor', /no "constructor" in "sections"/],
    ['physics.parts', [], /Nothing has a material/],
    ['materials.steel.E', -1, /E: The value is -1. It must be positive/],
    ['geometry.points.B', [1], /points.B: The list has 1 item/],
    ['geometry', undefined, /Nothing is drawn/],
    ['parameters.P', 'Q', /parameters.P: "Q" is not a parameter/],
    ['outputs.tip.quantity', 'uyy', /Did you mean "uy"/],
    ['outputs.tip.at', undefined, /does not say where/],
    ['outputs.tip.at', 'C', /no point "C"/],
    ['studies.static.loads', { defualt: 1 }, /No load has the case "defualt". Did you mean "default"/],
    ['studies.static', { type: 'modal', count: 2.5 }, /whole number/],
    ['studies.static', { type: 'transient' }, /duration: This key is missing/],
    ['studies.static', { type: 'transient', duration: 1, step: 1e-12 }, /limit/],
  ])('%s = %j', async (key, value, message) => {
    await expectRefusal(changed(key, value), 2, message)
  })

  it('answers any damage to a project with a result or a clear refusal', async () => {
    const keysOf = (node, path) =>
      node && typeof node === 'object'
        ? Object.keys(node).flatMap((key) => [[...path, key].join('.'), ...keysOf(node[key], [...path, key])])
        : []
    const junk = fc.oneof(
      fc.constantFrom(undefined, null, 0, -1, 1e300, 1e-300, '', 'A', 'beam', '*', 'x', [], {}, [0, 0], true),
      fc.jsonValue({ maxDepth: 2 }),
    )
    const property = fc.asyncProperty(fc.constantFrom(...keysOf(cantilever(), [])), junk, async (key, value) => {
      const project = changed(key, value)
      inspectProject(project)
      const outcome = await solve(project, { study: 'static' }).catch((error) => error)
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(CamberError)
      else expect(Object.values(outcome.outputs).every(Number.isFinite)).toBe(true)
    })
    await fc.assert(property, { seed: 3, numRuns: 600 })
  })
})

describe('tables', () => {
  const depthOf = (depth, files = {}) => {
    const project = changed('sections.bar', { shape: 'rectangle', width: 0.1, depth })
    return evaluateProject(project, { readFile: (path) => new TextEncoder().encode(files[path]) }).sections.bar['depth']
  }

  it('interpolates, steps, and holds its ends', () => {
    const depth = depthOf({
      of: 'x',
      table: [
        [0, '100 mm'],
        [1, 0.2],
        [1, 0.4],
        ['span', 0.4],
      ],
    })
    expect([-1, 0.5, 1, 9].map((x) => Number(depth.at(x, 0).toPrecision(12)))).toEqual([0.1, 0.15, 0.4, 0.4])
    expect(depth.breaks).toEqual({ of: 'x', at: [0, 1, 2] })
  })

  it('is smooth without overshoot', () => {
    const depth = depthOf({
      of: 'x',
      interpolation: 'smooth',
      table: [
        [0, 1],
        [1, 1],
        [2, 3],
        [3, 3],
      ],
    })
    expect([0.5, 1.25, 2.5].map((x) => depth.at(x, 0))).toEqual([1, 1.3125, 3])
  })

  it("reads a spreadsheet's file with its units", () => {
    expectClose(
      depthOf({ of: 'x', file: 'd.csv' }, { 'd.csv': 'x [mm];Höhe [cm]\r\n0;10,5\r\n2000;20,5\r\n' }).at(1, 0),
      0.155,
      { rel: 1e-14 },
    )
  })

  it('names the line of a row that is out of order', () => {
    expect(() => depthOf({ of: 'x', file: 'd.csv' }, { 'd.csv': 'x,d\n1,1\n0,2\n' })).toThrow(/d.csv, line 3: x falls/)
  })
})

it('keeps a parameter an angle when it is set to a bare number', () => {
  const project = withParameters(cantilever({ parameters: { tilt: '10 deg', span: '2*sin(tilt)', P: 1 } }), {
    tilt: 30,
  })
  expectClose(evaluateProject(project).parameters.span, 1, { rel: 1e-14 })
})

it('still gives an editor the drawing when a load is at fault', () => {
  const { geometry, faults } = inspectProject(changed('physics.conditions.1.fy', 'nothing'))
  expect(geometry.points.get('B')).toEqual([2, 0, 0])
  expect(faults.map(formatFault)).toEqual([expect.stringContaining('"nothing" is not a parameter')])
})

it('gives every field of the schema a title, a help text and a known dimension', () => {
  const lacking = new Set()
  JSON.stringify(projectJsonSchema(), (_, node) => {
    if (typeof node?.dimension === 'string') exponentsOf(node.dimension)
    if (node?.type === 'object') {
      for (const [name, field] of Object.entries(node.properties ?? {}))
        if (!field['const'] && !(field['title'] && field['description'])) lacking.add(`${node.title}: ${name}`)
    }
    return node
  })
  expect([...lacking]).toEqual([])
})

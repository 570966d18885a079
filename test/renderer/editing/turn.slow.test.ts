import { readFileSync, readdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { setEntry } from '../../../renderer/editing/follow'
import { mirrors, reflection, rotation, translation, turned } from '../../../renderer/editing/motions'
import { copyEntities, moveEntities } from '../../../renderer/editing/transform'
import { survey } from '../../../renderer/inspection/survey'
import { parseProject } from '../../../solver/model/project-text'
import { solve } from '../../support/solve'
import { edited, heatedPlate, proppedBeam } from '../support'

const ASKEW = [
  ['turned', rotation([1, 3], 0.7)],
  ['mirrored', reflection([0, 1], [1, 3])],
]
const SQUARE = [
  ['turned a quarter', rotation([1, 3], Math.PI / 2)],
  ['mirrored left to right', reflection([7, 0], [7, 1])],
]

const everything = ({ geometry }) => Object.values(geometry).flatMap((table) => Object.keys(table))
const movedWhole = (project, motion) => edited(project, (draft) => moveEntities(draft, everything(project), motion))

/** The outputs `ux` and `uy` must turn with the model, and all others stay. */
async function expectSameAnswers(project, motion, digits = 7): Promise<void> {
  const [{ outputs: before }, { outputs }] = [await solve(project), await solve(movedWhole(project, motion))]
  const [ux, uy] = turned(motion, [before.ux, before.uy])
  const expected = { ...before, ...(before.ux !== undefined && { ux, uy }) }
  for (const [name, value] of Object.entries(expected)) expect(outputs[name] / value, name).toBeCloseTo(1, digits)
}

const read = (at, ...quantities) => Object.fromEntries(quantities.map((quantity) => [quantity, { quantity, at }]))

/** A tapered beam with an unsymmetric section, and an arc, under every kind of thing that has a direction. */
function frame(...conditions) {
  const project = proppedBeam()
  Object.assign(project.geometry.points, { C: ['span + 2', -2], D: [1, 0], E: [5, 0] })
  project.geometry.curves.bow = { type: 'arc', from: 'B', to: 'C', center: ['span', -2], clockwise: true }
  project.materials.steel.alpha = 1e-5
  project.materials.wood = { E: '10 GPa', nu: 0.3, alpha: 5e-6 }
  const plies = [{ thickness: 0.1 }, { thickness: 0.2, material: 'wood' }]
  project.sections.bar = { shape: 'laminate', width: '0.1 + 0.1*s', plies }
  project.physics.parts = [{ on: ['beam', 'bow'], material: 'steel', section: 'bar', method: { type: 'laminated' } }]
  project.physics.conditions = [
    { type: 'support', on: 'A', ux: '1 mm', uy: 0, rz: 0.001 },
    { type: 'support', on: 'C', uy: -0.002 },
    { type: 'support', on: 'B', ux: 0.001, angle: 60 },
    { type: 'spring', on: 'C', kx: 500 },
    { type: 'hinge', on: 'bow', end: 'from' },
    { type: 'force', at: ['span/3', 0], fx: 4, fy: '-m', mz: 3 },
    { type: 'line-load', on: ['beam', 'bow'], qx: '1 + x - y', qy: '-m*(1 + 3*s)', m: 2 },
    {
      type: 'line-load',
      on: ['beam', 'bow'],
      qt: '3*s',
      qn: {
        of: 's',
        table: [
          [0, 1],
          [0.5, 4],
          [1, 0],
        ],
        interpolation: 'step',
      },
    },
    { type: 'temperature', value: 20, gradient: '30*s' },
    ...conditions,
  ]
  project.mesh = { local: [{ on: ['beam', 'bow'], divisions: 6 }] }
  project.outputs = read([4.5, 0], 'ux', 'uy', 'N', 'M')
  return project
}

function sheet(physics, material, outputs) {
  const mesh = { cells: 'quad', local: [{ on: 'plate', divisions: [4, 2] }] }
  return { ...heatedPlate(), materials: { steel: material }, physics, mesh, outputs }
}

const WOOD = { orthotropic: { E1: 1e4, E2: 500, G12: 700, G13: 700, G23: 100, nu12: 0.3, nu23: 0.3 } }

describe.each([...ASKEW, ...SQUARE])('a model that is %s solves as it did', (_, motion) => {
  test('a frame', () => expectSameAnswers(frame(), motion))

  test('a ring, whose s starts anew', () => {
    const project = proppedBeam()
    project.geometry = { points: { A: [0, -2] }, curves: { beam: { type: 'circle', center: [0, 0], radius: 2 } } }
    project.physics.conditions = [
      project.physics.conditions[0],
      { type: 'line-load', on: 'beam', qn: 'sin(pi*s)^2', qt: 'cos(2*pi*s)' },
    ]
    project.outputs = read([-2, 0], 'ux', 'uy', 'M')
    return expectSameAnswers(project, motion, 5)
  })

  test('heat in a flow, through a material with axes', () => {
    const parts = [{ on: 'plate', material: 'steel', velocity: ['10*y', 3] }]
    const conditions = [
      { type: 'fixed', on: 'plate.left', value: '10*s' },
      { type: 'flux', on: 'plate.top', value: '100*s + x' },
    ]
    const material = { conductivity: { xx: 50, yy: 5, xy: 3 } }
    return expectSameAnswers(
      sheet({ type: 'transport', parts, conditions }, material, read([1.2, 0.7], 'u')),
      motion,
      6,
    )
  })

  test('an orthotropic sheet', () => {
    const parts = [{ on: 'plate', material: 'steel', angle: 20 }]
    const conditions = [
      { type: 'support', on: 'plate.left', ux: 0, uy: '0.01*s' },
      { type: 'traction', on: 'plate.right', tx: 3, ty: 'y' },
    ]
    const physics = { type: 'elasticity', model: 'plane-stress', parts, conditions }
    return expectSameAnswers(sheet(physics, WOOD, read([1.2, 0.7], 'ux', 'uy')), motion)
  })

  test('a plate with a zone', () => {
    const zones = [{ type: 'line', from: [1, -1], to: [1, 3], thickness: 0.2 }]
    const conditions = [
      { type: 'support', on: 'plate.left', w: 0, thetax: 0.01, thetay: 0 },
      { type: 'force', at: [1.5, 1], value: 0.01 },
    ]
    const physics = { type: 'plate', parts: [{ on: 'plate', material: 'steel', thickness: 0.1, zones }], conditions }
    return expectSameAnswers(sheet(physics, WOOD, read([2, 0], 'w')), motion)
  })
})

const TABLE_OF_X = {
  type: 'line-load',
  on: 'beam',
  qy: {
    of: 'x',
    table: [
      [0, 0],
      ['3000 mm', -9],
      ['span', -2],
    ],
  },
}
const TIE = { type: 'tie', on: ['D', 'E'], dof: 'ux' }

test.each(SQUARE)('a table of x and a tie can be %s', (_, motion) => expectSameAnswers(frame(TABLE_OF_X, TIE), motion))

test.each([TABLE_OF_X, TIE, { type: 'mass', on: 'B', mx: 1 }])(
  'a $type that cannot stand askew is refused',
  (condition) => {
    expect(() => movedWhole(frame(condition), ASKEW[0][1])).toThrow(/askew.*Untick "Turn loads"/)
  },
)

test('gravity never turns, and with the option off only what is given along the member follows it', () => {
  const project = proppedBeam()
  const conditions = [
    { type: 'support', on: 'B', uy: 0 },
    { type: 'line-load', on: 'beam', qx: 1, qt: 2, qn: 3 },
    { type: 'gravity', on: 'beam', gy: -10 },
  ]
  project.physics.conditions = conditions
  const motion = ASKEW[1][1]
  const unturned = edited(project, (draft) => moveEntities(draft, ['beam'], motion, { turnsLoads: false }))
  expect(mirrors(motion) && unturned.geometry.curves.beam).toEqual({ type: 'line', from: 'B', to: 'A' })
  expect(unturned.physics.conditions).toEqual(conditions.with(1, { ...conditions[1], qt: -2 }))
  expect(movedWhole(project, motion).physics.conditions[2]).toEqual(conditions[2])
})

test('a mirrored half makes a symmetric whole, also where a group has the section and the load', async () => {
  const half = frame()
  half.geometry.groups = { members: ['beam', 'bow'] }
  half.physics.parts = [
    { on: 'beam', material: 'wood', section: 'bar' },
    { ...half.physics.parts[0], on: 'members' },
  ]
  half.physics.conditions[6].on = 'members'
  half.physics.conditions[0] = { type: 'support', on: 'A', uy: 0 }
  const whole = edited(half, (draft) => copyEntities(draft, ['members'], reflection([0, 0], [0, 1])))
  half.physics.conditions[0] = { type: 'support', on: 'A', ux: 0, uy: 0, rz: 0 }
  const [{ outputs: expected }, { outputs }] = [
    await solve(half),
    await solve({ ...whole, outputs: read([-4.5, 0], 'uy', 'M') }),
  ]
  for (const name of ['uy', 'M']) expect(outputs[name] / expected[name]).toBeCloseTo(1, 7)
})

test('a force and a loose point stay on a member that is stretched', () => {
  const project = proppedBeam()
  project.geometry.points.D = [4.5, 0]
  project.physics.conditions.push({ type: 'force', at: [1.5, 0], fy: -1 })
  const dragged = edited(project, (draft) => moveEntities(draft, ['B'], translation([0, 2])))
  const { geometry, physics } = dragged
  expect(edited(project, (draft) => setEntry(draft, ['geometry', 'points', 'B'], ['span', 2]))).toEqual(dragged)
  expect([physics.conditions[3].at, geometry.points.D]).toEqual([
    ['0.25*span', 0.5],
    ['0.75*span', 1.5],
  ])
})

test('a plain move says that it leaves formulas of x and y as they are', () => {
  const remarks = []
  const moved = edited(frame(), (draft) =>
    moveEntities(draft, ['beam', 'bow'], translation([1, 0]), { tell: (remark) => remarks.push(remark) }),
  )
  expect(moved.physics.conditions[6].qx).toBe('1 + x - y')
  expect(remarks[0]).toMatch(/^Formulas and tables of x and y/)
})

const EXAMPLES = new URL('../../../resources/examples/', import.meta.url)
const files = new Map(readdirSync(EXAMPLES).map((name) => [name, readFileSync(new URL(name, EXAMPLES))]))

test.each([...files.keys()].filter((name) => name.endsWith('.camber')))(
  '%s stays sound when it is mirrored',
  (name) => {
    const project = parseProject(files.get(name).toString())
    if (/"(box|grid|staggered)"/.test(JSON.stringify(project.geometry)))
      return expect(() => movedWhole(project, SQUARE[1][1])).toThrow(/keeps to the axes/)
    // A round body stays on its side of the axis.
    const mirrored = movedWhole(project, reflection([0, 0], [1, 0]))
    expect(survey({ project: mirrored, units: 'SI', files }).faults).toEqual([])
  },
)

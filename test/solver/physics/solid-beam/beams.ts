import { rectangle } from '../../../support/shapes'

export const COMPOSITE = { orthotropic: { E1: 25, E2: 1, G12: 0.5, G23: 0.2, nu12: 0.25 } }

export const simpleSpan = (length) => [
  { type: 'simple', z: 0 },
  { type: 'simple', z: length },
]

/** Outputs from rows of name, quantity and position. */
export const outputsOf = (rows) => Object.fromEntries(rows.map(([name, quantity, at]) => [name, { quantity, at }]))

/** Each part is of the material `m`; the first carries the options of the method. */
export function beamProject({
  regions,
  parts = [{ on: '*' }],
  material = COMPOSITE,
  method = {},
  length = 10,
  conditions,
  physics = {},
  ...rest
}) {
  const hierarchical = { method: { type: 'hierarchical', ...method } }
  return {
    geometry: { regions },
    materials: { m: material },
    physics: {
      type: 'solid-beam',
      length,
      parts: parts.map((part, i) => ({ material: 'm', ...(i ? {} : hierarchical), ...part })),
      conditions,
      ...physics,
    },
    studies: { s: { type: 'static' } },
    ...rest,
  }
}

/** The beam of Polit and others, whose axes x, y, z are z, y, x here: two plies, the second with its fibres along y. */
export function twoPlyBeam(length, method, rest = {}) {
  return beamProject({
    regions: { along: rectangle(-0.5, -0.5, 0.5, 0), across: rectangle(-0.5, 0, 0.5, 0.5) },
    parts: [{ on: 'along' }, { on: 'across', fibre: [0, 1, 0] }],
    length,
    method,
    conditions: [
      ...simpleSpan(length),
      { type: 'support', z: length / 2, uz: 0 },
      { type: 'traction', on: 'along.bottom', ty: 1 },
    ],
    outputs: outputsOf([
      ['axial displacement', 'uz', [0, 0.5, 0]],
      ['deflection', 'uy', [0, 0, length / 2]],
      ['lateral displacement', 'ux', [0.5, 0.5, length / 2]],
      ['axial stress', 'szz', [0, -0.5, length / 2]],
      ['shear stress', 'syz', [0, -0.25, 0]],
      ['transverse stress', 'syy', [0, -0.25, length / 2]],
    ]),
    ...rest,
  })
}

/** A hollow square under a load on half of one wall. */
export function boxBeam(method) {
  const project = beamProject({
    regions: { box: rectangle(-0.5, -0.5, 0.5, 0.5), hole: rectangle(-0.4, -0.4, 0.4, 0.4, { void: true }) },
    method: { order: 8, ...method },
    conditions: [...simpleSpan(10), { type: 'support', z: 5, uz: 0 }, { type: 'traction', on: 'half', ty: 1 }],
    outputs: outputsOf([
      ['loaded corner', 'uy', [0.5, -0.5, 5]],
      ['unloaded corner', 'uy', [-0.5, -0.5, 5]],
      ['sway', 'ux', [0.5, 0.5, 5]],
      ['axial stress', 'szz', [0, 0.5, 5]],
    ]),
  })
  project.geometry.curves = { half: { type: 'line', from: [0, -0.5], to: [0.5, -0.5] } }
  return project
}

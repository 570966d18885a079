/** Small projects whose results the tests of views, reports and exports look at. */

/** Two-hinged at its feet, 6 m by 4 m, with a hinge at C and so statically determinate. */
export const portal = {
  camber: 1,
  title: 'Three-hinged portal',
  description: 'A steel portal with pinned feet and a hinge at the right knee, under roof load and wind.',
  units: 'kN-m',
  parameters: { span: 6, q: '12 kN/m' },
  geometry: {
    points: { A: [0, 0], B: [0, 4], C: ['span', 4], D: ['span', 0] },
    curves: {
      left: { type: 'line', from: 'A', to: 'B' },
      beam: { type: 'line', from: 'B', to: 'C' },
      right: { type: 'line', from: 'D', to: 'C' },
    },
  },
  materials: { steel: { E: '210 GPa', nu: 0.3, density: '7850 kg/m^3' } },
  sections: { bar: { shape: 'rectangle', width: '100 mm', depth: '300 mm' } },
  physics: {
    type: 'frame',
    parts: [{ on: ['left', 'beam', 'right'], material: 'steel', section: 'bar' }],
    conditions: [
      { type: 'support', on: ['A', 'D'], ux: 0, uy: 0 },
      { type: 'hinge', on: 'beam', end: 'to' },
      { type: 'line-load', on: 'beam', qy: '-q' },
      { type: 'force', on: 'B', fx: 9 },
    ],
  },
  studies: { static: { type: 'static' }, modes: { type: 'modal', count: 4 } },
  outputs: { knee: { quantity: 'M', at: 'B', on: 'beam' }, sway: { quantity: 'ux', at: 'B' } },
}

/** A plane wave on a rigid cylinder. */
export const scatterer = {
  camber: 1,
  title: 'Scattering by a cylinder',
  geometry: {
    regions: {
      air: { type: 'disc', center: [0, 0], radius: 1 },
      post: { type: 'disc', center: [0, 0], radius: 0.25, void: true },
    },
  },
  materials: { air: { density: 1.2, soundSpeed: 343 } },
  physics: {
    type: 'acoustics',
    parts: [{ on: 'air', material: 'air' }],
    conditions: [
      { type: 'incident', direction: [1, 0], amplitude: 1 },
      { type: 'absorbing', on: 'air.rim' },
    ],
  },
  mesh: { size: 0.1, mesher: 'built-in' },
  studies: { waves: { type: 'harmonic', frequencies: [400, 500, 600] } },
  outputs: { front: { quantity: 'p', at: [-0.5, 0] } },
}

/** u = 50 x exactly, in a plate of 2 by 1. */
export const slab = {
  camber: 1,
  title: 'Slab',
  geometry: { regions: { R: { type: 'rectangle', min: [0, 0], max: [2, 1] } } },
  materials: { brick: { conductivity: 1, capacity: 1 } },
  physics: {
    type: 'transport',
    parts: [{ on: 'R', material: 'brick' }],
    conditions: [
      { type: 'fixed', on: 'R.left', value: 0 },
      { type: 'fixed', on: 'R.right', value: 100 },
    ],
  },
  mesh: { size: 0.25, mesher: 'built-in' },
  studies: { steady: { type: 'static' } },
  outputs: { middle: { quantity: 'u', at: [1, 0.5] } },
}

/** A block that is heated within and cooled at two faces. */
export const block = {
  camber: 1,
  title: 'Heated block',
  geometry: { solids: { S: { type: 'box', min: [0, 0, 0], max: [2, 1, 1] } } },
  materials: { concrete: { conductivity: 1.4 } },
  physics: {
    type: 'transport',
    parts: [{ on: 'S', material: 'concrete' }],
    conditions: [
      { type: 'fixed', on: ['S.xmin', 'S.zmin'], value: 20 },
      { type: 'convection', on: ['S.zmax', 'S.ymin'], h: 4, ambient: 20 },
      { type: 'source', on: 'S', value: 300 },
    ],
  },
  mesh: { size: 0.25, cells: 'tet', mesher: 'built-in' },
  studies: { steady: { type: 'static' } },
  outputs: { core: { quantity: 'u', at: [1, 0.5, 0.5] } },
}

/** The portal, ringing after its loads come on at once. */
export const struck = { ...portal, studies: { ringing: { type: 'transient', duration: 0.6, step: 0.001 } } }

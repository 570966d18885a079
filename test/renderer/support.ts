import type { Project } from '../../solver/model/project'

export { revised as edited } from '../../renderer/editing/revise'

/** Clamped at A and propped at B, under a load that grows along it. */
export function proppedBeam(): Project {
  return {
    camber: 1,
    units: 'kN-m',
    parameters: { span: 6, m: 2 },
    geometry: { points: { A: [0, 0], B: ['span', 0] }, curves: { beam: { type: 'line', from: 'A', to: 'B' } } },
    materials: { steel: { E: '210 GPa', nu: 0.3 } },
    sections: { bar: { shape: 'rectangle', width: '0.08 m', depth: 'span/30' } },
    physics: {
      type: 'frame',
      parts: [{ on: 'beam', material: 'steel', section: 'bar' }],
      conditions: [
        { type: 'support', on: 'A', ux: 0, uy: 0, rz: 0 },
        { type: 'support', on: 'B', uy: 0 },
        { type: 'line-load', on: 'beam', qy: '-m*(1 + 3*s)' },
      ],
    },
    studies: { static: { type: 'static' } },
    outputs: { prop: { quantity: 'Ry', at: 'B' }, sag: { quantity: 'uy', at: ['span/2', 0] } },
  }
}

export function heatedPlate(): Project {
  return {
    camber: 1,
    geometry: { regions: { plate: { type: 'rectangle', min: [0, 0], max: [2, 1] } } },
    materials: { steel: { conductivity: 50 } },
    physics: {
      type: 'transport',
      parts: [{ on: 'plate', material: 'steel' }],
      conditions: [
        { type: 'fixed', on: 'plate.left', value: 10 },
        { type: 'flux', on: 'plate.right', value: 100 },
      ],
    },
    mesh: { size: 0.5 },
    studies: { static: { type: 'static' } },
    outputs: { hottest: { quantity: 'u', over: 'plate.right', reduce: 'mean' } },
  }
}

/** Small projects with known answers, for the tests of the host. */
import type { Project } from '../../solver/model/project'

/** P L³ / 3EI with P = 10, L = 10 and EI = 5000. */
export const TIP_DEFLECTION = -2 / 3

export function cantilever(changes: Partial<Project> = {}, support: object = { ux: 0, uy: 0, rz: 0 }): Project {
  return {
    camber: 1,
    title: 'Cantilever',
    units: 'kN-m',
    parameters: { load: '10 kN' },
    geometry: { points: { A: [0, 0], B: [10, 0] }, curves: { beam: { type: 'line', from: 'A', to: 'B' } } },
    materials: { steel: { E: 1e5, nu: 0.3, density: 1 } },
    sections: { bar: { shape: 'general', A: 1, I: 0.05 } },
    physics: {
      type: 'frame',
      parts: [{ on: 'beam', material: 'steel', section: 'bar', method: { type: 'exact', shear: false } }],
      conditions: [
        { type: 'support', on: 'A', ...support },
        { type: 'force', on: 'B', fy: '-load' },
      ],
    },
    studies: { static: { type: 'static' } },
    outputs: { tip: { quantity: 'uy', at: 'B' } },
    ...changes,
  }
}

/** A unit square between sides at 0 and 1, so that u = x. */
export function slab(cells: number, changes: Partial<Project> = {}): Project {
  return {
    camber: 1,
    geometry: { regions: { slab: { type: 'rectangle', min: [0, 0], max: [1, 1] } } },
    materials: { unit: { conductivity: 1, capacity: 1 } },
    physics: {
      type: 'transport',
      parts: [{ on: 'slab', material: 'unit' }],
      conditions: [
        { type: 'fixed', on: 'slab.left', value: 0 },
        { type: 'fixed', on: 'slab.right', value: 1 },
      ],
    },
    mesh: { mesher: 'built-in', local: [{ on: 'slab', divisions: [cells, cells] }] },
    studies: { steady: { type: 'static' } },
    outputs: { u: { quantity: 'u', at: [0.3, 0.5] } },
    ...changes,
  }
}

/** A plane wave down a channel of length 1, where p = exp(2πi f x). */
export function channel(frequencies: object): Project {
  return {
    camber: 1,
    geometry: { regions: { air: { type: 'rectangle', min: [0, 0], max: [1, 0.1] } } },
    materials: { air: { density: 1, soundSpeed: 1 } },
    physics: {
      type: 'acoustics',
      parts: [{ on: 'air', material: 'air', method: { type: 'lagrange', order: 4 } }],
      conditions: [
        { type: 'pressure', on: 'air.left', value: 1 },
        { type: 'absorbing', on: 'air.right' },
      ],
    },
    mesh: { mesher: 'built-in', cells: 'quad', local: [{ on: 'air', divisions: [8, 1] }] },
    studies: { wave: { type: 'harmonic', frequencies } },
    outputs: { end: { quantity: 'p', at: [1, 0.05] } },
  }
}

/** The unit square as two triangles, `width` wide, with named sides. */
export const squareMsh = (width = 1): string => `$MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
3
1 1 "slab.left"
1 2 "slab.right"
2 3 "slab"
$EndPhysicalNames
$Nodes
4
1 0 0 0
2 ${width} 0 0
3 ${width} 1 0
4 0 1 0
$EndNodes
$Elements
4
1 1 2 1 1 4 1
2 1 2 2 2 2 3
3 2 2 3 1 1 2 3
4 2 2 3 1 1 3 4
$EndElements
`

export function slabFromFile(file: string): Project {
  const { geometry, ...project } = slab(1, { mesh: { file } })
  return project
}

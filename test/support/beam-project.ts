/** A steel cantilever of length `span` under a tip load, whose tip deflection is P·span³/(3EI). */
export function cantilever(changes = {}) {
  return {
    camber: 1,
    parameters: { span: '2 m', P: 1000 },
    geometry: { points: { A: [0, 0], B: ['span', 0] }, curves: { beam: { type: 'line', from: 'A', to: 'B' } } },
    materials: { steel: { E: 200e9, nu: 0.3, density: 7850 } },
    sections: { bar: { shape: 'general', A: 1e-3, I: 1e-6 } },
    physics: {
      type: 'frame',
      parts: [{ on: 'beam', material: 'steel', section: 'bar', method: { type: 'exact', shear: false } }],
      conditions: [
        { type: 'support', on: 'A', ux: 0, uy: 0, rz: 0 },
        { type: 'force', on: 'B', fy: 'P' },
      ],
    },
    studies: { static: { type: 'static' } },
    outputs: { tip: { quantity: 'uy', at: 'B' } },
    ...changes,
  }
}

export const tipDeflection = (span, load = 1000) => (load * span ** 3) / (3 * 200e9 * 1e-6)

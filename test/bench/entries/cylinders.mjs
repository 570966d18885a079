export const title = '148 cylinders in a wave tank, at 1.5 Hz'

const TRANSMISSION = 0.977069

const posts = (center, columns, rows) => ({
  type: 'disc',
  center,
  radius: 0.016,
  void: true,
  pattern: { type: 'grid', columns, rows, spacing: [0.075, 0.075] },
})

const tank = (method, mesh) => ({
  camber: 1,
  geometry: {
    regions: {
      tank: { type: 'rectangle', min: [-0.5, -1.3], max: [0.5, 1.3] },
      inner: posts([-0.1125, -0.6], 4, 17),
      outer: posts([-0.15, -0.5625], 5, 16),
    },
  },
  materials: { water: { density: 1000, waterDepth: 0.23 } },
  physics: {
    type: 'acoustics',
    parts: [{ on: 'tank', material: 'water', method }],
    conditions: [
      { type: 'port', on: 'tank.left', amplitude: 1 },
      { type: 'port', on: 'tank.right' },
    ],
  },
  mesh,
  studies: { s: { type: 'harmonic', frequencies: [1.5] } },
  outputs: { T: { quantity: 'T0' } },
})

export function run(bench) {
  const solved = (label, method, mesh) => {
    const own = bench.solve(label, tank(method, mesh))
    bench.check(`T₀ with ${own.result.s.unknowns} unknowns`, own.result.s.outputs.T[0][0], TRANSMISSION, 0.01)
    return own
  }
  const local = [
    { on: ['inner.rim', 'outer.rim'], divisions: 30 },
    { on: ['tank.top', 'tank.bottom'], divisions: 50 },
    { on: ['tank.left', 'tank.right'], divisions: 64 },
  ]
  const paper = solved('boundary-element, the panels of the paper', { type: 'boundary-element' }, { local })
  solved('boundary-element, default panels', { type: 'boundary-element' })
  solved('porous-block', { type: 'porous-block' })
  solved('lagrange, order 2', { type: 'lagrange', order: 2 })
  solved('lagrange, order 4', { type: 'lagrange', order: 4 })
  bench.ratio('time with 4668 panels / poisson', paper.seconds / bench.yardstick().seconds, { atMost: 3 })
  bench.ratio('its memory in GB', paper.megabytes / 1000, { atMost: 1 })
}

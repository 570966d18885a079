export const title = 'a 200-step pushover of a fibre frame of 10 storeys and 5 bays, 4 elements a member, 50 fibres'

const [STOREYS, BAYS, HEIGHT, SPAN] = [10, 5, 3.5, 6]
const [YIELD, WIDTH, BEAM, COLUMN] = [300e3, 0.1, 0.3, 0.6]

export function pushover() {
  const [points, curves, columns, beams, pushes] = [{}, {}, [], [], []]
  const member = (list, from, to) => {
    curves[`${from}-${to}`] = { type: 'line', from, to }
    list.push(`${from}-${to}`)
  }
  for (let floor = 0; floor <= STOREYS; floor++) {
    for (let line = 0; line <= BAYS; line++) {
      points[`f${floor}l${line}`] = [line * SPAN, floor * HEIGHT]
      if (floor) member(columns, `f${floor - 1}l${line}`, `f${floor}l${line}`)
      if (floor && line) member(beams, `f${floor}l${line - 1}`, `f${floor}l${line}`)
    }
    if (floor) pushes.push({ type: 'force', on: `f${floor}l0`, fx: (2 * floor) / (STOREYS * (STOREYS + 1)) })
  }
  const feet = Object.keys(points).slice(0, BAYS + 1)
  const section = (depth) => ({
    shape: 'fibre',
    rectangles: [{ width: WIDTH, y: [-depth / 2, depth / 2], layers: 50 }],
  })
  const part = (on, section) => ({ on, material: 'steel', section, method: { type: 'multifibre' } })
  const control = { quantity: 'ux', at: `f${STOREYS}l0`, to: [0.04 * STOREYS * HEIGHT] }
  return {
    camber: 1,
    units: 'kN-m',
    geometry: { points, curves },
    materials: { steel: { E: 200e6, nu: 0.3, plasticity: { type: 'kinematic', yield: YIELD, modulus: 2e6 } } },
    sections: { beam: section(BEAM), column: section(COLUMN) },
    physics: {
      type: 'frame',
      parts: [part(beams, 'beam'), part(columns, 'column')],
      conditions: [
        { type: 'support', on: feet, ux: 0, uy: 0, rz: 0 },
        { type: 'line-load', on: beams, qy: -30, case: 'gravity' },
        ...pushes,
      ],
    },
    mesh: { local: [{ on: [...beams, ...columns], divisions: 4 }] },
    studies: {
      s: {
        type: 'nonlinear',
        geometry: 'large',
        stages: [
          { loads: { gravity: 1 }, steps: 1 },
          { loads: { default: 1 }, control, steps: 200 },
        ],
      },
    },
    outputs: { shear: { quantity: 'Rx', over: feet }, weight: { quantity: 'Ry', over: feet } },
  }
}

export function run(bench) {
  const { result, seconds } = bench.solve('pushover', pushover())
  const { factors, outputs } = result.s
  bench.check('steps', factors.length, 201, 0)
  bench.check('base shear against the load', -outputs.shear.at(-1), factors.at(-1), 1e-6)
  bench.check('weight on the feet', outputs.weight.at(-1), 30 * SPAN * BAYS * STOREYS, 1e-6)
  bench.ratio('its time / poisson', seconds / bench.yardstick().seconds, { atMost: 1 })
}

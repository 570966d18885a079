export const title = 'a frame and a truss of 30,000 members each'

const line = (from, to) => ({ type: 'line', from, to })

/** Joints on a grid; `braced` adds a diagonal to each panel and hinges every member. */
function grid(bays, storeys, braced) {
  const [points, curves, groups] = [{}, {}, { feet: [], beams: [], members: [] }]
  const add = (name, from, to) => {
    curves[name] = line(from, to)
    groups.members.push(name)
  }
  for (let j = 0; j <= storeys; j++) {
    for (let i = 0; i <= bays; i++) {
      points[`n${i}_${j}`] = [6 * i, 3.5 * j]
      if (j === 0) groups.feet.push(`n${i}_0`)
      else add(`c${i}_${j}`, `n${i}_${j - 1}`, `n${i}_${j}`)
      if (i === 0 || j === 0) continue
      add(`b${i}_${j}`, `n${i - 1}_${j}`, `n${i}_${j}`)
      groups.beams.push(`b${i}_${j}`)
      if (braced) add(`d${i}_${j}`, `n${i - 1}_${j - 1}`, `n${i}_${j}`)
    }
  }
  return {
    camber: 1,
    units: 'kN-m',
    geometry: { points, curves, groups },
    materials: { steel: { E: '210 GPa', nu: 0.3 } },
    sections: { box: { shape: 'box', width: 0.6, depth: 0.6, thickness: 0.05 } },
    physics: {
      type: 'frame',
      parts: [{ on: 'members', material: 'steel', section: 'box' }],
      conditions: [
        { type: 'support', on: 'feet', ux: 0, uy: 0, rz: 0 },
        { type: 'line-load', on: 'beams', qy: -10 },
        { type: 'force', on: `n0_${storeys}`, fx: 100 },
        ...(braced ? [{ type: 'hinge', on: 'members', end: 'both' }] : []),
      ],
    },
    studies: { s: { type: 'static' } },
    outputs: { Rx: { quantity: 'Rx', over: 'feet' }, Ry: { quantity: 'Ry', over: 'feet' } },
  }
}

export function run(bench) {
  for (const [name, bays, storeys, braced] of [
    ['rigid frame', 150, 100, false],
    ['truss', 100, 100, true],
  ]) {
    const whole = bench.solve(name, grid(bays, storeys, braced))
    const { Rx, Ry } = whole.result.s.outputs
    bench.check('sum of the horizontal reactions', Rx, -100, 1e-8)
    bench.check('sum of the vertical reactions', Ry, 60 * bays * storeys, 1e-10)
    const quarter = bench.solve(`${name}, a quarter of the size`, grid(bays / 2, storeys / 2, braced))
    bench.ratio('time of the whole / time of the quarter', whole.seconds / quarter.seconds, { atMost: 5 })
  }
}

export const title = 'a small frame against a bare start of Node, and one of 30,135 members'

const [BAY, STOREY, E, AREA, LOAD] = [6, 3, 210e9, 0.01, 1e5]

/** Every column carries the same load from the roof, so all of them shorten alike. */
function building(bays, storeys) {
  const joint = (i, j) => `J${i}_${j}`
  const [points, curves] = [{}, {}]
  for (let j = 0; j <= storeys; j++) {
    for (let i = 0; i <= bays; i++) {
      points[joint(i, j)] = [i * BAY, j * STOREY]
      if (j > 0) curves[`C${i}_${j}`] = { type: 'line', from: joint(i, j - 1), to: joint(i, j) }
      if (j > 0 && i > 0) curves[`B${i}_${j}`] = { type: 'line', from: joint(i - 1, j), to: joint(i, j) }
    }
  }
  const floor = (j) => Array.from({ length: bays + 1 }, (_, i) => joint(i, j))
  const conditions = [
    { type: 'support', on: floor(0), ux: 0, uy: 0, rz: 0 },
    { type: 'force', on: floor(storeys), fy: -LOAD },
  ]
  return {
    camber: 1,
    geometry: { points, curves },
    materials: { steel: { E, nu: 0.3 } },
    sections: { bar: { shape: 'general', A: AREA, I: 2e-4 } },
    physics: { type: 'frame', parts: [{ on: Object.keys(curves), material: 'steel', section: 'bar' }], conditions },
    studies: { s: { type: 'static' } },
    outputs: { sinking: { quantity: 'uy', at: joint(1, storeys) } },
  }
}

function solveBuilding(bench, bays, storeys) {
  const run = bench.solve(`${storeys * (2 * bays + 1)} members`, building(bays, storeys))
  bench.check('the roof sinks', run.result.s.outputs.sinking, (-LOAD * storeys * STOREY) / (E * AREA), 1e-9)
  return run
}

export function run(bench) {
  const bare = bench.process('a bare start of Node', process.execPath, ['-e', ''])
  bench.ratio('seconds beyond that start', solveBuilding(bench, 2, 3).seconds - bare.seconds, { atMost: 0.4 })
  const large = solveBuilding(bench, 122, 123)
  bench.ratio('time, large frame / poisson', large.seconds / bench.yardstick().seconds, { atMost: 1 })
}

import { POISSON_CENTRE, poisson, poissonOnDisc } from '../models.mjs'

export const title = 'how the time of the poisson model depends on its size and its mesh'

const perUnknown = ({ seconds, result }) => seconds / result.s.unknowns

export function run(bench) {
  const grid = bench.yardstick()
  const tenth = bench.solve('a tenth of the unknowns', poisson(158))
  bench.check('u at the centre', tenth.result.s.outputs.u, POISSON_CENTRE, 1e-8)
  bench.ratio('time, ten times the unknowns / a tenth', grid.seconds / tenth.seconds, { atMost: 20 })

  const disc = bench.solve('an unstructured mesh of a disc, meshing included', poissonOnDisc(0.0038))
  bench.check(`u at the centre, of ${disc.result.s.unknowns} unknowns`, disc.result.s.outputs.u, 0.25, 1e-8)
  bench.ratio('time per unknown, unstructured / grid', perUnknown(disc) / perUnknown(grid), { atMost: 1.5 })
}

import { againstPeer } from '../against-peer.mjs'
import { helmholtz } from '../models.mjs'

export const title = 'sound in an open square, 361,201 complex nodes'

export function run(bench) {
  const [expected, tolerance] = [[1.036723907, -0.3304181431], 2e-3]
  const own = bench.solve('Camber', helmholtz(300))
  bench.check('p at the centre', own.result.s.outputs.p[0], expected, tolerance)
  againstPeer(bench, own, {
    name: 'FreeFEM',
    script: 'helmholtz.edp',
    speed: 3,
    answers: (numbers) => numbers.slice(1),
    expected,
    tolerance,
  })
}

import { againstPeer } from '../against-peer.mjs'
import { poisson3d } from '../models.mjs'

export const title = 'heat in a cube, 117,649 nodes'

export function run(bench) {
  const [expected, tolerance] = [0.05621296188, 1e-4]
  const own = bench.solve('Camber', poisson3d(24))
  bench.check('u at the centre', own.result.s.outputs.u, expected, tolerance)
  againstPeer(bench, own, {
    name: 'FreeFEM',
    script: 'poisson3d.edp',
    speed: 1,
    answers: (numbers) => numbers[1],
    expected,
    tolerance,
  })
}

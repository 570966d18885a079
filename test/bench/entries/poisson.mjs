import { againstPeer } from '../against-peer.mjs'
import { POISSON_CENTRE } from '../models.mjs'

export const title = 'heat in a square, 1,002,001 nodes'

export function run(bench) {
  const own = bench.yardstick()
  const answer = { answers: (numbers) => numbers[1], expected: POISSON_CENTRE, tolerance: 1e-8 }
  againstPeer(bench, own, { name: 'FreeFEM', script: 'poisson.edp', speed: 3, ...answer })
  againstPeer(bench, own, { name: 'DOLFINx', script: 'poisson-dolfinx.py', speed: 2, ...answer })
}

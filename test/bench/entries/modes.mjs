import { againstPeer } from '../against-peer.mjs'
import { modes } from '../models.mjs'

export const title = '20 modes of a rectangle, 251,001 nodes'

export function run(bench) {
  const orders = [1, 2, 3, 4, 5, 6, 7, 8]
  const exact = orders.flatMap((m) => orders.map((n) => Math.hypot(m / 1.3, n) / 2)).sort((a, b) => a - b)
  const own = bench.solve('Camber', modes(250))
  bench.check('the frequencies', own.result.s.frequencies, exact.slice(0, 20), 1e-7)
  const answer = { answers: (numbers) => numbers.slice(1), expected: [exact[0], exact[19]], tolerance: 1e-6 }
  againstPeer(bench, own, { name: 'FreeFEM', script: 'modes.edp', speed: 3, ...answer })
}

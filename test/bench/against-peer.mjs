/** Runs a peer, checks its answers, and prints how a run of Camber compares. `answers` picks them from what it printed. */
export function againstPeer(bench, own, { name, script, speed, answers, expected, tolerance }) {
  const peer = bench.peer(name, script)
  if (!peer) return
  bench.check(`${name}'s answer`, answers(peer.numbers), expected, tolerance)
  bench.ratio(`time, ${name} / Camber`, peer.seconds / own.seconds, { atLeast: speed })
  bench.ratio(`peak memory, Camber / ${name}`, own.megabytes / peer.megabytes, { atMost: 1.25 })
}

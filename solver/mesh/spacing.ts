/** The fewest cells of at most `size` in a length. A hundredth of a cell over is let pass, for round-off. */
export function cellsIn(length: number, size: number): number {
  return Math.max(1, Math.ceil(length / size - 0.01))
}

export function evenSteps(count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => i / count)
}

/** Shares a count of cells among stretches so that the cells are as equal as they can be. Each gets at least one. */
export function apportion(count: number, lengths: readonly number[]): number[] {
  const total = lengths.reduce((sum, length) => sum + length, 0)
  const shares = lengths.map((length) => Math.max(1, Math.floor((count * length) / total + 1e-6)))
  const best = (merit: (i: number) => number): number =>
    lengths.reduce((top, _, i) => (merit(i) > merit(top) ? i : top), 0)
  let spare = Math.max(count, lengths.length) - shares.reduce((sum, share) => sum + share, 0)
  for (; spare > 0; spare--) shares[best((i) => lengths[i] / (shares[i] + 0.5))]++
  for (; spare < 0; spare++) shares[best((i) => (shares[i] > 1 ? (shares[i] - 0.5) / lengths[i] : -1))]--
  return shares
}

/** Cuts each interval between the breaks into equal parts. */
export function stepsBetween(breaks: readonly number[], counts: readonly number[]): number[] {
  const steps = [breaks[0]]
  counts.forEach((count, i) => {
    for (let k = 1; k < count; k++) steps.push(breaks[i] + ((breaks[i + 1] - breaks[i]) * k) / count)
    steps.push(breaks[i + 1])
  })
  return steps
}

export function gaps(steps: readonly number[]): number[] {
  return steps.slice(1).map((step, i) => step - steps[i])
}

/**
 * Values of s from 0 to 1 that share ∫ds/h equally, where `size` gives h as a fraction of the whole length.
 * It is sampled at least at the `stations`.
 */
export function gradedSteps(size: (s: number) => number, fewest = 1, stations: readonly number[] = [0, 1]): number[] {
  const table = [{ s: 0, cells: 0 }]
  let here = size(0)
  for (const station of stations)
    for (let { s, cells } = table.at(-1)!; s < station;) {
      const next = Math.min(station, s + Math.max(here / 3, 1e-12))
      const there = size(next)
      cells += (2 * (next - s)) / (here + there)
      ;[s, here] = [next, there]
      table.push({ s, cells })
    }
  const total = table.at(-1)!.cells
  const count = Math.max(fewest, cellsIn(total, 1))
  if (!total) return evenSteps(count)
  const steps = [0]
  for (let i = 1, row = 1; i < count; i++) {
    const cells = (total * i) / count
    while (table[row].cells < cells) row++
    const [a, b] = [table[row - 1], table[row]]
    steps.push(a.s + ((b.s - a.s) * (cells - a.cells)) / (b.cells - a.cells))
  }
  return [...steps, 1]
}

import { expect, it } from 'vitest'
import { frame, line, support } from '../../../support/frames'
import { solve } from '../../../support/solve'

function generator(seed) {
  let state = seed
  return (count) => (state = (state * 48271) % 2147483647) % count
}

/** Members between the points of a small grid, where many lie in line, with hinges, rollers and ties at random. */
function randomFrame(seed) {
  const pick = generator(7919 * seed)
  const [c, s] = [Math.cos(seed), Math.sin(seed)]
  const [points, curves, conditions] = [{}, {}, []]
  const point = (i, j) => ((points[`p${i}${j}`] = [c * i - s * j, s * i + c * j]), `p${i}${j}`)
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) {
      for (const [di, dj, odds] of [
        [1, 0, 9],
        [0, 1, 9],
        [1, 1, 3],
      ]) {
        if (i + di > 2 || j + dj > 2 || pick(10) >= odds) continue
        const name = `m${i}${j}${di}${dj}`
        curves[name] = line(point(i, j), point(i + di, j + dj))
        if (pick(8)) conditions.push({ type: 'hinge', on: name, end: ['from', 'to', 'both', 'both'][pick(4)] })
      }
    }
  }
  const names = Object.keys(points)
  const take = () => names.splice(pick(names.length), 1)[0]
  for (let k = 0; k < 3; k++)
    conditions.push(
      support(take(), { uy: 0, ...(!pick(3) && { ux: 0 }), angle: (seed * 180) / Math.PI + 90 * pick(2) }),
    )
  if (pick(2)) conditions.push({ type: 'tie', on: [take(), take()], dof: 'ux' })
  return frame({ geometry: { points, curves }, conditions, divisions: 1 })
}

it('finds a mechanism exactly when a frame has a mode at 0 Hz', async () => {
  let mechanisms = 0
  for (let seed = 1; seed <= 80; seed++) {
    const project = randomFrame(seed)
    const refused = await solve(project).then(
      () => false,
      (error) => (expect(error.message).toMatch(/mechanism/), true),
    )
    const { frequencies } = await solve({ ...project, studies: { modes: { type: 'modal', count: 1 } } })
    expect(refused, `frame ${seed}, ${frequencies[0]} Hz`).toBe(frequencies[0] < 1e-3)
    mechanisms += Number(refused)
  }
  expect(mechanisms).toBeGreaterThan(15)
  expect(mechanisms).toBeLessThan(65)
})

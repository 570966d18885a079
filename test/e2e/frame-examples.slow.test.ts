import { readFileSync } from 'node:fs'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { Looker } from './results/looker'

const SHOWN = {
  'laminated-ring': /Bending moment M/,
  'function-locking': /Bending moment M/,
  'finite-volume-arch': /Bending moment M/,
  'bonded-cantilever': /Bending moment M/,
  'tapered-arch': /Bending moment M/,
  'pratt-truss': /Axial force N/,
  'portal-frame': /Bending moment M/,
}
const examples = Object.keys(SHOWN).map((name) => [
  name,
  JSON.parse(readFileSync(`resources/examples/${name}.camber`, 'utf8')),
])

let user: Looker
beforeAll(async () => void (user = await Looker.at(Object.fromEntries(examples))))
afterAll(() => user?.bench.close())

it.each(Object.entries(SHOWN))('shows the example %s', async (name, text) => {
  await user.open(name)
  // The page notices each restart of its host.
  user.bench.errors.length = 0
  await user.solveAndLook()
  await user.sees(text)
  await user.sees(/Reactions/)
  await user.bench.screenshot(`example-${name}`)
  expect(user.bench.errors).toEqual([])
})

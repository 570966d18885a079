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
/** One for each method that is not a linear frame's. */
const OTHERS = [
  'portal-collapse',
  'arch-snap-through',
  'yielding-beam',
  'concrete-column-cycles',
  'horn',
  'tapered-beam-waves',
  'plate-with-an-insert',
  'composite-beam',
  'layers-in-a-shear-flow',
  'heat-through-a-composite',
  'tracked-waves',
  'noise-barrier',
  'porous-breakwater',
  'sound-beam-over-water',
  'patch-with-a-slot',
  'ultrasonic-inspection',
]
const examples = [...Object.keys(SHOWN), ...OTHERS].map((name) => [
  name,
  JSON.parse(readFileSync(`resources/examples/${name}.camber`, 'utf8')),
])

let user: Looker
beforeAll(async () => void (user = await Looker.at(Object.fromEntries(examples))))
afterAll(() => user?.bench.close())

async function look(name, ...texts) {
  await user.open(name)
  // The page notices each restart of its host.
  user.bench.errors.length = 0
  await user.solveAndLook()
  for (const text of texts) await user.sees(text)
  await user.bench.screenshot(`example-${name}`)
  expect(user.bench.errors).toEqual([])
}

it.each(Object.entries(SHOWN))('shows the frame %s', (name, text) => look(name, text, /Reactions/))

it.each(OTHERS)('shows the example %s', (name) => look(name, /Unknowns/))

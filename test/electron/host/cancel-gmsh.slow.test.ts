import { expect, test } from 'vitest'
import { gmsh } from '../../support/gmsh'
import { slabFromFile } from '../models'
import { done, sandboxWith, serve } from '../served'

const SQUARE = `
  Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {1, 1, 0}; Point(4) = {0, 1, 0};
  Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
  Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
  Physical Curve("slab.left") = {4}; Physical Curve("slab.right") = {2}; Physical Surface("slab") = {1};
`
const ENDLESS = `For i In {1:1e9}\nFor j In {1:1e9}\nx = i + j;\nEndFor\nEndFor\n${SQUARE}`

test.skipIf(!gmsh).each(['mesh', 'solve'] as const)(
  'a %s job stuck in a .geo loop is cancelled, and gives back the only thread',
  async (call) => {
    const sandbox = sandboxWith({ 'endless.geo': ENDLESS, 'square.geo': SQUARE })
    const { host } = await serve(sandbox, { CAMBER_THREADS: '1' })
    const solveSquare = async (): Promise<unknown> =>
      (await done(host.solve('sound', slabFromFile('square.geo'), 'steady'))).result.outputs.u
    const began = performance.now()
    expect(await solveSquare()).toBeCloseTo(0.3, 9)
    const startingUp = performance.now() - began

    const stuck = host[call]('stuck', slabFromFile('endless.geo'), 'steady')
    // Twice as long as a whole first job took, so that Gmsh is well inside the loop.
    await new Promise((resolve) => setTimeout(resolve, 2 * startingUp))
    await host.cancel('stuck')
    expect(await stuck).toEqual({ status: 'cancelled' })
    expect(await solveSquare()).toBeCloseTo(0.3, 9)
  },
)

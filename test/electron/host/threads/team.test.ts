import { buildSync } from 'esbuild'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { enableThreads, setThreadCount } from '../../../../electron/host/threads/team'
import {
  combine,
  diagonalMatrix,
  factorise,
  factoriseDense,
  lowestModes,
  multiplyDense,
  SingularMatrixError,
  toGeneral,
} from '../../../../solver/linalg'
import type { SparseMatrix } from '../../../../solver/linalg'
import { team, useTeam } from '../../../../solver/linalg/wasm/team'
import {
  difference,
  lattice,
  randomMatrix,
  randomVector,
  recoveryError,
  rescaled,
  seeded,
} from '../../../solver/linalg/matrices'
import { oscillating } from '../../../solver/physics/transport/rough-models'
import { solve as solveProject } from '../../../support/solve'

const folder = mkdtempSync(join(tmpdir(), 'camber-test-'))
let invitations = 0
let deliveries = 0

beforeAll(() => {
  const outfile = join(folder, 'helper.mjs')
  buildSync({
    entryPoints: ['electron/host/threads/helper.ts'],
    bundle: true,
    platform: 'node',
    format: 'esm',
    outfile,
  })
  enableThreads(outfile, 3)
  const real = team()
  useTeam({
    ...real,
    invite: (invitation) => (invitations++, real.invite(invitation)),
    courier: {
      send: real.courier.send,
      collect(milliseconds) {
        const found = real.courier.collect(milliseconds)
        deliveries += found.filter(({ outputs }) => outputs).length
        return found
      },
    },
  })
})

afterAll(() => {
  useTeam()
  rmSync(folder, { recursive: true })
})

/** Does the work on one thread and on three. */
function both<Result>(work: () => Result): Result[] {
  return [1, 3].map((count) => {
    setThreadCount(count)
    invitations = 0
    const result = work()
    expect(invitations > 0).toBe(count > 1)
    return result
  })
}

const { K, coordinates } = lattice([22, 21, 23], 1)
const unit = diagonalMatrix(new Float64Array(K.rows).fill(1))
const shifted = (re: number, im = 0): SparseMatrix =>
  combine([
    { matrix: K, re: 1 },
    { matrix: unit, re, im },
  ])
const units = new Float64Array(K.rows).map((_, i) => 10 ** (3 * Math.sin(i)))

describe('several threads give what one does', () => {
  test.each([
    ['definite', K],
    ['indefinite', shifted(-5.9)],
    ['complex', shifted(-2, 0.01)],
    ['general', toGeneral(shifted(-5.9))],
    ['badly scaled', rescaled(K, units, units)],
  ])('on a lattice that is %s', (_, A) => {
    const [alone, together] = both(() => {
      const { solve, negativePivots } = factorise(A, { definite: true, coordinates })
      expect(recoveryError(A, solve)).toBeLessThan(1e-7)
      return negativePivots
    })
    expect(together).toBe(alone)
  })

  test.each([
    ['symmetric', false, 'saddle'],
    ['symmetric', true, 'hollow'],
    ['hermitian', true, 'indefinite'],
    ['general', false, 'hollow'],
    ['general', true, 'saddle'],
  ] as const)('on a random %s matrix (complex: %s, %s)', (symmetry, complex, kind) => {
    const A = randomMatrix(
      { size: symmetry === 'symmetric' && !complex ? 3000 : complex ? 1500 : 2200, symmetry, complex, kind },
      seeded(2),
    )
    for (const error of both(() => recoveryError(A, factorise(A).solve))) expect(error).toBeLessThan(1e-9)
  })

  test('on a singular matrix', () => {
    const floating = lattice([22, 21, 23], 0).K
    both(() => expect(() => factorise(floating, { definite: true })).toThrow(SingularMatrixError))
  })

  test('on a dense matrix', () => {
    const A = { rows: 520, columns: 520, ...randomVector(520 ** 2, seeded(1), true) }
    const x = randomVector(520, seeded(2), true)
    for (const found of both(() => factoriseDense(A).solve(multiplyDense(A, x))))
      expect(difference(found, x)).toBeLessThan(1e-10)
  })

  test('on the cells of acms, to the last digit', async () => {
    const solveOn = async (count: number): Promise<unknown[]> => {
      setThreadCount(count)
      deliveries = 0
      const { outputs, checks, picture } = await solveProject(oscillating(8, { submesh: 18 }), { pictures: true })
      expect(deliveries > 0).toBe(count > 1)
      return [outputs, checks, picture.frames[0].snapshot.fields.u.re.join()]
    }
    expect(await solveOn(3)).toEqual(await solveOn(1))
  })

  test('on an eigenproblem', () => {
    const [alone, together] = both(() => lowestModes(K, unit, 3, { coordinates }).values)
    expect(difference({ re: together }, { re: alone })).toBeLessThan(1e-13)
    expect(alone[0]).toBeCloseTo(
      [23, 22, 24].reduce((sum, n) => sum + 2 - 2 * Math.cos(Math.PI / n), 0),
      13,
    )
  })
})

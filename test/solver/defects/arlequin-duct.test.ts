import { expect, test } from 'vitest'
import { expectRefusal, solve } from '../../support/solve'
import { verify } from '../../support/verify'
import { VARIANTS, paperDuct, pulse } from './duct-cases'
import { FLUID, energyDrift, gapBetween, line, output, peakOf, valueAt } from './models'

const about = (name, quantity, source) => ({ method: 'arlequin', case: name, quantity, source })

test.each([...VARIANTS, 'classical'])('a pulse passes the overlap with %s ties', async (ties) => {
  const result = await solve(paperDuct({ ties, order: 2, cells: [100, 143], step: 0.002, probes: [1.5, 2.8, 0.4] }))
  const row = (quantity) => about(`pulse in a duct, ${ties}`, quantity, 'closed form')
  verify(row('peak in the overlap'), valueAt(result, 'p0', 2.85), 2.0236656, { rel: 0.005 })
  verify(row('peak in the patch'), valueAt(result, 'p1', 4.15), 2.0236656, { rel: 0.005 })
  verify(row('trough in the patch'), valueAt(result, 'p1', 4.45), -2.0236656, { rel: 0.005 })
  verify(row('false echo'), peakOf(result.outputs.p2.filter((_, i) => result.times[i] > 3.5)), 0, { abs: 0.005 })
  expect(result.warnings).toEqual([])
})

test.each([
  ['boundary-boundary', [0.01197, 0.002991]],
  ['volume-boundary', [0.011341, 0.002871]],
  ['boundary-volume', [0.011286, 0.002829]],
  ['volume-volume', [0.01094, 0.002747]],
])('%s ties converge at second order on unmatched meshes', async (ties, expected) => {
  const probes = Array.from({ length: 307 }, (_, i) => (3 * (i + 0.5)) / 307)
  const norm = Math.hypot(...probes.map((x) => pulse(3 - x)))
  const errors = []
  for (const [level, cells] of [
    [200, 286],
    [400, 572],
  ].entries()) {
    const { times, outputs } = await solve(paperDuct({ ties, order: 1, cells, step: (0.4 * 2.25) / cells[0], probes }))
    const histories = Object.values(outputs)
    const errorAt = (t, step) =>
      step % 10 ? 0 : Math.hypot(...probes.map((x, i) => histories[i][step] - pulse(t - x)))
    errors.push(peakOf(times.map(errorAt)) / norm)
    const row = about(
      `pulse in a duct, ${ties}`,
      `L² error, ${cells.join(' and ')} cells`,
      'independent program of the same scheme',
    )
    verify(row, errors[level], expected[level], { rel: 0.15 })
  }
  verify(about(`pulse in a duct, ${ties}`, 'slope of the error', 'theory'), Math.log2(errors[0] / errors[1]), 2, {
    abs: 0.15,
  })
})

test('a soft layer that only the patch knows', async () => {
  const result = await solve(
    paperDuct({ ties: 'volume-volume', order: 2, cells: [200, 286.4], step: 0.002, probes: [2.8, 0.5], layered: true }),
  )
  const row = (quantity) => about('soft layer in a duct', quantity, 'sum of the reflections in the layer')
  verify(row('transmitted peak'), valueAt(result, 'p0', 4.35), 1.7988138, { rel: 0.005 })
  verify(row('transmitted trough'), valueAt(result, 'p0', 4.65), -1.7987045, { rel: 0.005 })
  verify(row('echo'), valueAt(result, 'p1', 5.65), 0.67455518, { rel: 0.005 })
})

/** A closed duct that slants, with its last curve drawn backwards, and a plug from `at` to `at` + 0.2. */
function plugged(method, at) {
  const point = (along) => [0.6 * along, 0.8 * along]
  const part = (on, material) => ({ on, material, section: 'pipe', method })
  return {
    geometry: {
      curves: {
        a: line(point(0), point(at)),
        plug: line(point(at), point(at + 0.2)),
        b: line(point(4), point(at + 0.2)),
      },
    },
    materials: { plain: FLUID, heavy: { density: 5, soundSpeed: 0.7 } },
    sections: { pipe: { shape: 'circle', diameter: '0.1 + 0.01*x' } },
    physics: {
      type: 'acoustics',
      parts: [part('*', 'plain'), part('plug', 'heavy')],
      conditions: [{ type: 'initial', value: 'exp(-((y - 0.6)/0.15)^2)' }],
    },
    mesh: { size: 0.03 },
    studies: { s: { type: 'transient', duration: 3, step: 0.005 } },
    outputs: {
      before: output('p', point(1)),
      behind: output('p', point(3)),
      mean: { quantity: 'p', over: '*', reduce: 'mean' },
    },
  }
}

test('a patch finds a plug by itself, and carries it along the duct', async () => {
  const reference = await solve(plugged({ type: 'lagrange' }, 2.31))
  const moved = { type: 'arlequin', patches: [{ holds: 'plug', position: [0.6 * 2.41, 0.8 * 2.41] }] }
  for (const result of [await solve(plugged({ type: 'arlequin' }, 2.31)), await solve(plugged(moved, 1.5))]) {
    for (const name of ['before', 'behind', 'mean']) expect(gapBetween(result, reference, name)).toBeLessThan(0.005)
    expect(energyDrift(result)).toBeLessThan(1e-10)
    expect(result.warnings).toEqual([])
  }
})

test('the step limit stays safe and useful however little the background weighs', async () => {
  for (const [weight, share] of [
    [0.5, 1],
    [0.1, 0.947],
    [0.01, 0.623],
    [0.001, 0.518],
  ]) {
    const project = paperDuct({
      ties: 'volume-volume',
      order: 1,
      cells: [100, 143],
      step: 0.005,
      probes: [],
      options: { weight },
    })
    project.studies.s.duration = 0.01
    const limit = (await solve(project)).details.stableStep / (0.0225 / Math.sqrt(3))
    verify(
      about('step limit in a duct', `over h/c√3, weight ${weight}`, 'independent program of the same scheme'),
      limit,
      share,
      { rel: 0.01 },
    )
  }
})

test('refusals in a duct name their limit', async () => {
  const patched = (patch) => plugged({ type: 'arlequin', patches: [{ holds: 'plug', ...patch }] }, 2)
  await expectRefusal(patched({ margin: 0.035 }), 2, /too thin.*"margin" of at least 0\.\d+/)
  await expectRefusal(patched({ margin: 1.9 }), 2, /reaches 1\.9 beyond it, and so leaves the duct/)
  await expectRefusal(patched({ angle: 30 }), 2, /cannot turn/)
  await expectRefusal(patched({ position: [1, 0] }), 2, /only along the duct/)
  await expectRefusal(
    paperDuct({ ties: 'volume-volume', order: 1, cells: [100, 143], step: 0.02, probes: [] }),
    2,
    /stable limit of 0\.01299 s/,
  )
})

import { describe, expect, it } from 'vitest'
import { CLAMP, beam, force, frame, line, lineLoad, support } from '../../../../support/frames'
import { drive, large, small, traceAll } from '../../../../support/nonlinear'
import { expectRefusal } from '../../../../support/solve'
import { expectClose } from '../../../../support/verify'

/** Storeys of 3 m and bays of 6 m, which carry their floors and are then pushed at the left. */
function storeys(count, bays, study, to, steps) {
  const [points, curves, beams, pushes] = [{}, {}, [], []]
  for (let floor = 0; floor <= count; floor++) {
    for (let bay = 0; bay <= bays; bay++) {
      const name = `p${floor}${bay}`
      points[name] = [6 * bay, 3 * floor]
      if (floor) curves[`column${name}`] = line(`p${floor - 1}${bay}`, name)
      if (floor && bay) curves[beams[beams.push(`beam${name}`) - 1]] = line(`p${floor}${bay - 1}`, name)
    }
    if (floor) pushes.push(force(`p${floor}0`, { fx: floor }))
  }
  return {
    units: 'kN-m',
    geometry: { points, curves },
    material: { E: 210e6, nu: 0.3, plasticity: { type: 'isotropic', yield: 275e3 } },
    section: { shape: 'i', width: 0.15, depth: 0.3, flangeThickness: 0.0107, webThickness: 0.0071 },
    conditions: [
      support(Object.keys(points).slice(0, bays + 1), CLAMP),
      lineLoad(beams, { qy: -20, case: 'floors' }),
      ...pushes,
    ],
    study: study({ loads: { floors: 1 }, steps: 2 }, drive('ux', `p${count}0`, to, steps, { default: 1 })),
  }
}

const MP = 275e3 * (0.15 * 0.0107 * (0.3 - 0.0107) + (0.0071 * (0.3 - 0.0214) ** 2) / 4)

describe('pushovers of whole frames', () => {
  it('cycles a storey mechanism that forms away from the controlled point', async () => {
    const method = { type: 'rigid-body-spring', surface: 'moment' }
    const { factors } = await traceAll({ ...storeys(2, 2, small, [0.2, -0.2, 0.2], 10), method, divisions: 4 })
    // Six hinges in the ground storey: 6 Mp = 3 λ · 3 m.
    expectClose([factors[21], factors[31]], [(-6 * MP) / 9, (6 * MP) / 9], { rel: 1e-6 })
  })

  it('finds nearly one peak with hinges and with either kind of fibre element', async () => {
    const peakOf = async (type, divisions = undefined) =>
      Math.max(...(await traceAll({ ...storeys(1, 1, large, 0.12, 20), method: { type }, divisions })).factors)
    const hinged = await peakOf('rigid-body-spring', 16)
    for (const type of ['multifibre', 'enhanced-strain']) expectClose(await peakOf(type), hinged, { rel: 0.03 })
  })

  it('steps over the gaps that brittle cracks leave in the path, and says so', async () => {
    const rows = [0, 1].map(() => ({ count: 4, diameter: 0.02 }))
    const { factors, warnings } = await traceAll({
      ...storeys(1, 1, large, 0.12, 30),
      method: { type: 'enhanced-strain' },
      divisions: 2,
      material: { E: 30e6, nu: 0.2, plasticity: { type: 'concrete', fc: 30e3, ft: 3e3 } },
      materials: { steel: { E: 200e6, nu: 0.3, plasticity: { type: 'menegotto-pinto', yield: 450e3 } } },
      section: {
        shape: 'reinforced',
        width: 0.35,
        depth: 0.45,
        cover: 0.03,
        steel: 'steel',
        rows,
        stirrups: { diameter: 0.008, spacing: 0.1 },
      },
    })
    expect(factors).toHaveLength(32)
    expect(warnings.join()).toMatch(/jump/)
  })
})

describe('a section drawn as a polygon', () => {
  const bent = (points) => ({
    geometry: beam(0.1),
    material: { E: 1000, nu: 0.3, plasticity: { type: 'isotropic', yield: 1 } },
    section: { shape: 'fibre', polygons: [{ points, layers: 100 }] },
    method: { type: 'multifibre' },
    divisions: 1,
    conditions: [support('A', CLAMP), force('B', { mz: 1 })],
    study: small(drive('rz', 'B', [1e-5, 0.02], 1)),
  })

  it.each([false, true])('has the stiffness and the plastic moment of a triangle; reversed: %s', async (reversed) => {
    const points = [
      [0, 0],
      [2, 0],
      [0.3, 1],
    ]
    const { factors } = await traceAll(bent(reversed ? points.toReversed() : points))
    expectClose(factors[0], (1000 * 1e-4 * 2) / 36, { rel: 1e-3 })
    expectClose(factors[1], (2 * (2 - Math.SQRT2)) / 6, { rel: 1e-3 })
  })

  it('is refused if it crosses itself', () =>
    expectRefusal(
      frame(
        bent([
          [0, 0],
          [2, 0],
          [0, 1],
          [1, 1],
        ]),
      ),
      2,
      /crosses itself/,
    ))
})

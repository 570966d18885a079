import { describe, expect, it } from 'vitest'
import { makeFibres } from '../../../solver/laws/make-fibres'
import { expectClose } from '../../support/verify'

const PLACING = { units: 'N-mm', band: 100, confinement: 0 }
const AREA = Float64Array.of(1)
const STEEL = { type: 'menegotto-pinto', yield: 400, b: 0.01, R0: 20, cR1: 0.925, cR2: 0.15 }
const CONCRETE = { type: 'concrete', fc: 30, peakStrain: 0.002, ft: 3 }

function stressAt(fibres, strain) {
  fibres.strain[0] = strain
  fibres.respond()
  return fibres.stress[0]
}

/** Commits each of the steps between the strains, and gives the stresses at the strains, the work and the dissipation. */
function follow(fibres, strains, steps = 1, visit = (_strain) => {}) {
  let [from, stress, work, dissipated] = [0, 0, 0, 0]
  const stresses = strains.map((to) => {
    for (let step = 1; step <= steps; step++) {
      const strain = from + ((to - from) * step) / steps
      visit(strain)
      work += ((stress + (stress = stressAt(fibres, strain))) * (to - from)) / (2 * steps)
      dissipated += fibres.commit(AREA)
    }
    from = to
    return stress
  })
  return { stresses, work, dissipated }
}

const LAWS = [
  ['elastic', 200e3, undefined, PLACING],
  ['isotropic', 200e3, { type: 'isotropic', yield: 400, modulus: 5e3 }, PLACING],
  ['kinematic', 200e3, { type: 'kinematic', yield: 400, modulus: 5e3 }, PLACING],
  ['Menegotto-Pinto', 200e3, STEEL, PLACING],
  ['concrete', 30e3, CONCRETE, PLACING],
  ['crushing concrete', 30e3, { ...CONCRETE, Gc: 48 }, PLACING],
  ['confined concrete', 30e3, CONCRETE, { ...PLACING, confinement: 2 }],
]

describe('the fibre laws', () => {
  it.each(LAWS)('%s has the tangent of its stress, all along a cycle', (_, E, law, placing) => {
    const fibres = makeFibres(1, E, law, placing)
    follow(fibres, [0.00031, -0.00113, 0.00517, -0.00731, 0.00293, -0.0101], 23, (strain) => {
      const difference = (stressAt(fibres, strain + 1e-9) - stressAt(fibres, strain - 1e-9)) / 2e-9
      stressAt(fibres, strain)
      expectClose(fibres.modulus[0], difference, { abs: 1e-6 * E })
    })
  })

  it.each(LAWS)('%s forgets a trial that is not committed', (_, E, law, placing) => {
    const [tried, fresh] = [0, 1].map(() => makeFibres(1, E, law, placing))
    for (const strain of [0.02, -0.02]) stressAt(tried, strain)
    expect(stressAt(tried, -0.001)).toBe(stressAt(fresh, -0.001))
  })

  it('hardens both ways if isotropic, and yields early on reversal if kinematic', () => {
    const [isotropic, kinematic] = LAWS.slice(1, 3).map(([, E, law]) =>
      follow(makeFibres(1, E, law, PLACING), [0.01, 0]),
    )
    const slope = (200e3 * 5e3) / 205e3
    const peak = 400 + slope * 0.008
    expectClose(isotropic.stresses[0], peak, { rel: 1e-12 })
    expectClose(isotropic.stresses[1], -peak - slope * (0.01 - (2 * peak) / 200e3), { rel: 1e-12 })
    expectClose(kinematic.stresses[1], peak - 800 - slope * 0.006, { rel: 1e-12 })
  })

  it.each(LAWS.slice(3))('%s has dissipated all the work once it is free of stress', (_, E, law, placing) => {
    const strains = law.type === 'concrete' ? [0.0005, -0.006, 0] : [0.01, -0.01]
    const { stresses, work, dissipated } = follow(makeFibres(1, E, law, placing), strains, 2000)
    expectClose(dissipated, work - stresses.at(-1) ** 2 / (2 * E), { rel: 1e-3 })
  })

  it('gives concrete its peaks, confined or not, and its fracture energy in any units', () => {
    expectClose(stressAt(makeFibres(1, 30e3, CONCRETE, PLACING), -0.002), -30, { rel: 1e-12 })
    // Mander's chart: a pressure of 0.1 fc gives 1.565 fc.
    const confined = makeFibres(1, 30e3, CONCRETE, { ...PLACING, confinement: 3 })
    expectClose(stressAt(confined, -0.002 * (1 + 5 * 0.565)), -30 * 1.565, { rel: 1e-3 })
    const inSI = makeFibres(1, 30e9, { ...CONCRETE, fc: 30e6, ft: 3e6 }, { units: 'SI', band: 0.1, confinement: 0 })
    expectClose(stressAt(inSI, 0.0004), 3e6 * Math.exp((-0.0003 * 300) / (0.073 * 30 ** 0.18)), { rel: 1e-12 })
  })

  it('has the tangent of concrete in shear, cracked and crushed', () => {
    const fibres = makeFibres(1, 30e3, CONCRETE, PLACING, 12.5e3)
    const at = (strain, shear) => {
      fibres.shearStrain = shear
      return [stressAt(fibres, strain), fibres.shearStress[0]]
    }
    const history = [
      [-2e-5, 1e-5],
      [-4e-4, 3e-4],
      [-9e-4, 1.2e-3],
      [-5e-4, 4e-4],
      [3e-4, -6e-4],
      [-3e-3, -1e-3],
    ]
    for (const [strain, shear] of history) {
      const rates = [
        [1e-10, 0],
        [0, 1e-10],
      ].map(([a, b]) => at(strain + a, shear + b).map((value, i) => (value - at(strain - a, shear - b)[i]) / 2e-10))
      at(strain, shear)
      const differences = [rates[0][0], rates[1][0], rates[0][1], rates[1][1]]
      for (const [i, value] of [fibres.modulus[0], ...fibres.coupling].entries())
        expectClose(value, differences[i], { abs: 0.1 })
      fibres.commit(AREA)
    }
  })
})

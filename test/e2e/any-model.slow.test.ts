/** The less usual models, each built from an empty project by mouse and keyboard. */
import { expect, test } from 'vitest'
import type { User } from './user'
import { withUser } from './with-user'

async function draw(user: User, key: string, ...positions: string[]): Promise<void> {
  await user.page.keyboard.press(key)
  await user.type(...positions)
  await user.page.keyboard.press('Escape')
}

async function solveFor(user: User, picture: string): Promise<number[]> {
  await user.settle()
  await user.problems.getByText('Ready to solve').waitFor()
  await user.bench.screenshot(picture)
  await user.solve()
  return user.figures('output')
}

test('a reinforced section of fibres, pushed until its bars yield', () =>
  withUser({}, async (user) => {
    await user.start('Frame')
    await draw(user, 'l', '0; 0', '3; 0')
    await user.add('Materials', 'Material')
    await user.enter({ Name: 'concrete', "Young's modulus": '30 GPa', "Poisson's ratio": '0.2' })
    await user.select('Inelastic law', 'Concrete')
    await user.enter({ 'Compressive strength': '30 MPa' })
    await user.add('Materials', 'From the library')
    await user.search('S355')
    await user.select('Inelastic law', 'Isotropic hardening')
    await user.enter({ 'Yield stress': '500 MPa' })
    await user.bench.screenshot('material')

    await user.add('Sections', 'Reinforced')
    await user.enter({ Width: '300 mm', Depth: '500 mm', Cover: '40 mm' })
    await user.select('Steel', 'S355')
    await user.enter({ 'Bars, row 1': '3', 'Diameter, row 1': '16 mm', 'Height, row 1': '-200 mm' })
    await user.bench.screenshot('reinforced')
    await user.method('Multifibre')
    await user.select('Material', 'concrete')
    await user.select('Section', 'reinforced')

    await user.pick([0, 0])
    await user.click('Fixed', user.settings)
    await user.pick([3, 0])
    await user.click('Force', user.settings)
    await user.enter({ mz: '1' })
    await user.pick([0, 0])
    await user.click('Output', user.settings)
    await user.select('Quantity', /\bMz\b/)
    await user.choose(/^static/)
    await user.select('Type', 'Nonlinear')
    await user.select('Displacements', 'small')
    await user.select('Control', /rz/)
    await user.enter({ At: 'P2', 'To 1': '0.06' }, 'control')
    const [moment] = await solveFor(user, 'pushover')
    // T (d − a/2), with the block of 0.85 fc that balances T.
    const tension = 3 * Math.PI * 0.008 ** 2 * 500e3
    expect(Math.abs(moment) / (tension * (0.45 - tension / (2 * 0.85 * 30e3 * 0.3)))).toBeCloseTo(1, 1)
  }))

test('a beam in 3D', () =>
  withUser({}, async (user) => {
    await user.start('Beam in 3D')
    await draw(user, 'r', '-50 mm; -100 mm', '50 mm; 100 mm')
    await user.fromLibrary('Material', 'S355')
    await user.problems.getByRole('button', { name: /length/i }).click()
    await user.type('4')
    await user.add('Conditions', 'Clamped')
    await user.enter({ Station: '0' })
    await user.pick([0.02, 0.1])
    await user.click('Pressure', user.settings)
    await user.enter({ Value: '10 kPa' })
    await user.add('Outputs')
    await user.select('Quantity', /\buy\b/)
    await user.enter({ At: '0; 0; 4' })
    const [sag] = await solveFor(user, 'solid-beam')
    // qL⁴/8EI
    expect(sag / (-(1000 * 4 ** 4) / (8 * 210e9 * ((0.1 * 0.2 ** 3) / 12)))).toBeCloseTo(1, 2)
  }))

test('a plate', () =>
  withUser({}, async (user) => {
    await user.start('Plates')
    await draw(user, 'r', '0; 0', '4; 4')
    await user.fromLibrary('Material', 'S355')
    await user.enter({ Thickness: '20 mm' })
    await user.click('Pressure', user.settings)
    await user.enter({ Value: '-1 kPa' })
    await user.pick([1, 0], [4, 1], [1, 4], [0, 1])
    await user.click('Simple support', user.settings)
    await user.add('Outputs')
    await user.enter({ At: '2; 2' })
    const [sag] = await solveFor(user, 'plate')
    // Navier: 0.004062 qa⁴/D
    expect(sag / (-(0.004062 * 4 ** 4) / ((210e6 * 0.02 ** 3) / (12 * 0.91)))).toBeCloseTo(1, 1)
  }))

test('a pulse that meets a crack', () =>
  withUser({}, async (user) => {
    await user.start('Acoustics')
    await draw(user, 'r', '0; 0', '1.2; 0.1')
    await user.fromLibrary('Material', 'water')
    await draw(user, 'l', '0.8; 0', '0.8; 0.1')
    await user.method('Fictitious domain')
    await user.pick([0, 0.03])
    await user.click('Pressure', user.settings)
    await user.enter({ Value: '1', History: 'ricker(t, 7[kHz], 0.2[ms])' })
    await user.choose(/^Mesh/)
    await user.enter({ Size: '5 mm' })
    await user.choose(/^harmonic/)
    await user.select('Type', 'Transient')
    await user.enter({ Name: 'pulse', Duration: '1 ms' })
    await user.add('Outputs')
    await user.enter({ At: '0.79; 0.05' })
    await solveFor(user, 'crack')
    const range = await user.page.getByText(/^from \S+ to \S+$/).innerText()
    // A crack across the duct is a rigid wall. 10 mm before it, the wavelet and its echo add at this phase.
    const phase = (Math.PI * 7000 * 0.01) / 1480
    expect(Number(range.split(' ')[3])).toBeCloseTo(2 * (1 - 2 * phase ** 2) * Math.exp(-(phase ** 2)), 1)
  }))

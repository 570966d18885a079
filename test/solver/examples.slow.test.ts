import { readFileSync, readdirSync } from 'node:fs'
import { expect, it } from 'vitest'
import { parseProject, solve } from '../../solver'
import { expectClose } from '../support/verify'

const FOLDER = new URL('../../resources/examples/', import.meta.url)
const readFile = (name) => readFileSync(new URL(name, FOLDER))
const example = (name) => parseProject(readFile(name).toString())

it.each(readdirSync(FOLDER).filter((name) => name.endsWith('.camber')))(
  '%s solves without Gmsh, and has something to show',
  async (name) => {
    const project = example(name)
    expect(project.title && project.description).toBeTruthy()
    for (const [study, result] of Object.entries(await solve(project, { readFile, pictures: true }))) {
      expect(result.failure, study).toBeUndefined()
      expect((result.picture?.frames.length ?? 0) + result.charts.length + result.tables.length, study).toBeGreaterThan(
        0,
      )
    }
  },
)

it('shows shear locking against the exact deflection', async () => {
  const { comparison, static: exact } = await solve(example('shear-locking-cure.camber'))
  expectClose(exact.outputs.middle, comparison.details.reference['figures'].middle, { rel: 1e-10 })
  const errorOf = (label) =>
    (comparison.details.runs as object[]).find((run) => run['label'] === label && run['refine'] === 8)['error']
  expect(errorOf('Linear, no cure')).toBeGreaterThan(0.9)
  expect(errorOf('Linear, mixed')).toBeLessThan(0.01)
})

it.each([
  ['plate-with-convection.camber', 'temperature', 18.2537565],
  // The Bessel series on the lit side of a rigid cylinder, at ka = 5.4955.
  ['scattering-by-a-cylinder.camber', 'front', [1.48448836, 1.26849155]],
])('estimates the error of %s within a factor of 3', async (name, output, exact) => {
  const project = example(name)
  const { check } = await solve(
    { ...project, studies: { ...project.studies, check: { type: 'convergence' } } },
    { study: 'check' },
  )
  const { values, firstError } = check.details.estimates[output]
  const error = expectClose(values[0], exact, { abs: 3 * firstError })
  expect(error).toBeGreaterThan(firstError / 3)
})

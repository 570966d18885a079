import { expect } from 'vitest'
import { CamberError } from '../../solver/errors'
import { runTask } from '../../solver/run/task'

/**
 * The result of a project's first study, or of `study`. `camber: 1` may be left out. `files` maps the paths that the
 * project names to text or bytes; `gmsh` is the environment's loader.
 */
export function solve(project, { study = undefined, pictures = false, files = {}, gmsh = undefined } = {}) {
  const readFile = (path) => (typeof files[path] === 'string' ? new TextEncoder().encode(files[path]) : files[path])
  const task = { project: { camber: 1, ...project }, study: study ?? Object.keys(project.studies)[0], pictures }
  return runTask(task, { readFile, gmsh })
}

/** Expects a refusal with this exit status whose message matches, and returns the error. */
export async function expectRefusal(project, status, message, options = {}) {
  const error = await solve(project, options).then(
    () => undefined,
    (thrown) => thrown,
  )
  if (error && !(error instanceof CamberError)) throw error
  expect(error, 'the project was solved').toBeDefined()
  expect(error.message).toMatch(message)
  expect(error.status).toBe(status)
  return error
}

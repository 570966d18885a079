/** The public library. What is exported here keeps working in every later release, so it is kept small. */
export { InputError, SolveError, type Fault } from './errors'
export type { Project } from './model/project'
export { parseProject, serialiseProject } from './model/project-text'
export type { StudyResult } from './results/result'
export { checkProject, type ProjectCheck } from './run/check'
export { solve, type SolveOptions } from './run/solve'

import type { Project } from '../model/project'
import { STUDIES } from '../studies'

/** Whether a `study` key stands anywhere in the value. */
function namesAStudy(value: unknown): boolean {
  return typeof value === 'object' && value !== null && ('study' in value || Object.values(value).some(namesAStudy))
}

/** All in a project that can change a study's result, as text: while it stays the same, the result is current. */
export function inputsOf(project: Project, study: string | undefined): string {
  const { $schema, title, description, views, report, studies, ...model } = project
  const own = study === undefined ? undefined : studies?.[study]
  const isComposite = STUDIES.some((record) => 'compose' in record && record.schema.shape.type.value === own?.type)
  const usesOthers = isComposite || namesAStudy([model.physics, own])
  // Saving may reorder the top-level keys; below them, order has meaning.
  const parts = Object.entries(model).filter(([, value]) => value !== undefined)
  return JSON.stringify([parts.sort(([a], [b]) => (a < b ? -1 : 1)), usesOthers ? studies : own])
}

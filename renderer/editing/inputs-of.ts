import type { Project } from '../../solver/model/project'
import { fieldsIn } from '../schema/fields-in'

/** All that the result of a study depends on, as text: equal texts mean an equal result. */
export function inputsOf(project: Project, study: string | undefined): string {
  const {
    $schema: _schema,
    title: _title,
    description: _description,
    views: _views,
    report: _report,
    studies,
    ...model
  } = project
  const references = [['physics'], ['studies', study ?? '']].flatMap((key) => fieldsIn(project, ['reference'], key))
  const usesOthers = references.some(({ node }) => node.table === 'studies')
  const own = studies?.[study ?? '']
  // A study that is made of others may leave them unnamed.
  const isComposite = ['sweep', 'convergence', 'compare'].includes(own?.type ?? '')
  return JSON.stringify([model, usesOthers || isComposite ? studies : own])
}

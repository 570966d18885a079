/** Some names are made by a value of a form: a load's case, a run's label, the number of a polygon's side. */
import type { KeyPath } from '../../solver/errors'
import type { Project } from '../../solver/model/project'
import { isFields, type Fields } from '../schema/node'
import { CONDITIONS, copyOf, isSame, setAt, startsWith, valueAt } from './keys'
import { followRetypedCase, loadCasesOf } from './load-cases'
import { rewriteSides } from './rename'
import { keepingRiders } from './riders'

/** Sides keep their conditions when a corner goes; the two that met there become one, with those of both. */
function followCorners(project: Project, name: string, before: readonly unknown[], after: readonly unknown[]): void {
  if (after.length !== before.length - 1) return
  const gone = before.findIndex((corner, i) => !isSame(corner, after[i])) + 1
  rewriteSides(project, name, (side) => [+side >= gone ? `${+side - 1 || after.length}` : side])
}

function followRunLabel(before: Fields, after: Fields): void {
  const labelsOf = ({ runs }: Fields): unknown[] => (Array.isArray(runs) ? runs.map((run) => run?.label) : [])
  const [earlier, labels, { reference }] = [labelsOf(before), labelsOf(after), after]
  if (!isFields(reference) || reference.run === undefined || labels.length !== earlier.length) return
  if (!labels.includes(reference.run)) reference.run = labels[earlier.indexOf(reference.run)] ?? reference.run
}

/** Sets an entry to what its form gives, and lets the uses of such names follow. */
export function setEntry(project: Project, key: KeyPath, value: unknown): void {
  const [before, after] = [valueAt(project, key), copyOf(value)]
  const cases = startsWith(key, CONDITIONS) ? loadCasesOf(project) : undefined
  if (key[0] === 'geometry') keepingRiders(project, [key[2] as string], () => setAt(project, key, after))
  else setAt(project, key, after)
  if (!isFields(before) || !isFields(after) || before.type !== after.type) return
  if (cases) followRetypedCase(project, cases)
  if (key[0] === 'studies') followRunLabel(before, after)
  if (key[1] === 'regions' && Array.isArray(before.points) && Array.isArray(after.points))
    followCorners(project, key[2] as string, before.points, after.points)
}

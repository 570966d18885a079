import type { Project } from '../../solver/model/project'
import { copyOf, isContainer } from './keys'

/** `after`, with each part that has not changed being the very one of `before`. */
function shared(before: unknown, after: unknown): unknown {
  if (!isContainer(before) || !isContainer(after) || Array.isArray(before) !== Array.isArray(after)) return after
  const [earlier, keys] = [Object.keys(before), Object.keys(after)]
  let isSame = earlier.length === keys.length
  for (let i = 0; i < keys.length && before !== after; i++) {
    const key = keys[i]
    if (Object.hasOwn(before, key)) after[key] = shared(before[key], after[key])
    isSame &&= key === earlier[i] && after[key] === before[key]
  }
  return isSame ? before : after
}

/** The project as the recipe leaves a copy of it. It is the same object if nothing changed. */
export function revised(project: Project, recipe: (draft: Project) => unknown): Project {
  const draft = copyOf(project)
  recipe(draft)
  return shared(project, draft) as Project
}

import type { KeyPath } from '../../solver/errors'
import { titleAt } from '../schema/titles'
import { useDocument } from '../stores/document'
import { additionsTo, reveal } from '../tree/additions'
import { iconAt } from '../tree/icons'
import { branchKeys, isFolder } from '../tree/outline'
import { inMenu, type Command } from './command'

function folders(): KeyPath[] {
  const { project } = useDocument()
  const tops = branchKeys(project, []).map((name) => [name])
  return tops
    .flatMap((top) => [top, ...branchKeys(project, top).map((name) => [...top, name])])
    .filter((key) => isFolder(project, key))
}

/** The menu leads to each folder of the tree, and the palette has all that can be added to them. */
export function modelCommands(): Command[] {
  const { project, isOpen } = useDocument()
  const goTo = (key: KeyPath): Command => ({
    id: `go-${key.join('-')}`,
    label: key.length ? titleAt(project, key) : 'Project',
    icon: iconAt(project, key),
    run: () => reveal(key),
  })
  const places = folders().filter((key) => key[0] !== 'geometry' && key[0] !== 'views')
  const additions = folders().flatMap((key) =>
    additionsTo(key).map(({ label, run }) => ({
      id: `add-${key.join('-')}-${label}`,
      label: `Add to ${titleAt(project, key).toLowerCase()}: ${label}`,
      icon: iconAt(project, key),
      enabled: isOpen,
      run,
    })),
  )
  return [
    ...inMenu('Model', { project: [[], ['physics'], ['mesh']].map(goTo), folders: places.map(goTo) }, isOpen),
    ...additions,
  ]
}

/** What can be added to each folder of the tree. */
import type { KeyPath } from '../../solver/errors'
import type { Project } from '../../solver/model/project'
import { fromSI } from '../../solver/model/unit-systems'
import type { MenuItem } from '../controls/menu-item'
import { tidy } from '../editing/expressions'
import { entityKey, freeName, suits, targetOf } from '../editing/entities'
import { CONDITIONS, append, namesValue, sameKey, setAt } from '../editing/keys'
import { joinFirstPart } from '../editing/parts'
import { addFromLibrary, hasLibrary } from '../libraries/add-from-library'
import { blank } from '../schema/blank'
import { branchesOf, entryNode, isFields, nodeAt, tagOf, tagValue, type Fields, type SchemaNode } from '../schema/node'
import { useSketcher } from '../sketcher/store'
import { useDocument } from '../stores/document'
import { useLayout } from '../stores/layout'
import { useSelection } from '../stores/selection'
import { useSurvey } from '../stores/survey'

interface Addition extends MenuItem {
  /** Whether it takes the selected things as its place. */
  suitsSelection(): boolean
}

/** The usual supports, for any physics whose support has these motions. */
const SUPPORTS = [
  { label: 'Fixed', description: 'Holds every motion.', held: ['ux', 'uy', 'rz'] },
  { label: 'Pinned', description: 'Holds the position and lets it turn.', held: ['ux', 'uy'] },
  { label: 'Roller', description: 'Holds y alone; give it an angle to turn it.', held: ['uy'] },
]

/** The keys that put the selected things into a new entry; undefined if it cannot take them. */
function placing(project: Project, node: SchemaNode, selected: readonly string[]): Fields | undefined {
  const { at, over } = node.properties ?? {}
  if (!selected.length) return undefined
  if (at && over)
    return selected.length === 1 && targetOf(project, selected[0]) === 'point'
      ? { at: selected[0] }
      : { over: namesValue(selected), reduce: 'max' }
  const [key, field] = Object.entries(node.properties ?? {}).find(([, { kind }]) => kind === 'names') ?? []
  const suited = selected.filter((name) => suits(project, name, field?.targets ?? []))
  // Where an entry can act at a position, a curve only says which member is meant there.
  const names = at ? suited.filter((name) => targetOf(project, name) === 'point') : suited
  return key && names.length ? { [key]: namesValue(names) } : undefined
}

/** A shape that is added and not drawn starts a metre in size, so that it can be seen and dragged. */
function unitShape({ properties = {}, required = [] }: SchemaNode): Fields {
  const metre = tidy(fromSI(1, 'length', useDocument().units))
  const corner = (x: number, y: number): number[] => [x * metre, y * metre]
  const isBox = properties.type?.const === 'box'
  const sizes: Fields = {
    to: corner(1, 0),
    min: [...corner(0, 0), ...(isBox ? [0] : [])],
    max: [...corner(1, 1), ...(isBox ? [metre] : [])],
    radius: metre,
    height: metre,
    a: metre,
    b: metre / 2,
    points: [corner(0, 0), corner(1, 0), corner(0, 1)],
    through: [corner(0, 0), corner(1, 1), corner(2, 0)],
  }
  const given = Object.fromEntries(required.flatMap((key) => (key in sizes ? [[key, sizes[key]]] : [])))
  return properties.via ? { ...given, via: corner(0.5, 0.25) } : given
}

function add(folder: KeyPath, node: SchemaNode, stem: string, given: Fields): void {
  const [document, selection] = [useDocument(), useSelection()]
  const key = document.edit(`Add ${stem}`, (project) => {
    const start = node.kind === 'names' ? [...selection.names] : blank(node, project)
    const entry = isFields(start)
      ? {
          ...start,
          ...(folder[0] === 'geometry' && unitShape(node)),
          ...placing(project, node, selection.names),
          ...given,
        }
      : start
    if (!entryNode(nodeAt(project, folder)!)) return append(project, folder, entry)
    const name = freeName(project, folder, stem)
    setAt(project, [...folder, name], entry)
    if (folder[0] === 'geometry' && entityKey(project, name)) joinFirstPart(project, [name])
    return [...folder, name]
  })
  if (key) reveal(key)
}

/** Selects an entry and shows its settings. */
export function reveal(key: KeyPath): void {
  useSketcher().use()
  useSelection().selectKey(key)
  useLayout().showsSettings = true
}

function libraryAddition(table: string): Addition {
  const run = async (): Promise<void> => {
    const name = await addFromLibrary(table)
    if (name) reveal([table, name])
  }
  return {
    label: 'From the library…',
    description: `Standard ${table}, ready to use.`,
    suitsSelection: () => false,
    run,
  }
}

export function additionsTo(folder: KeyPath): Addition[] {
  const { project } = useDocument()
  const collection = nodeAt(project, folder)
  const item = collection && (entryNode(collection) ?? collection.items)
  if (!item || folder[0] === 'parameters') return []
  const additions = (tagOf(item) ? branchesOf(item) : [item]).flatMap((node): Addition[] => {
    const tag = node === item ? undefined : tagValue(item, node)
    const label = node.kind === 'names' ? 'Group' : (node.title ?? tag ?? 'Entry')
    const stem = tag && tag.length > 1 ? tag : label.toLowerCase()
    const suitsSelection = (): boolean =>
      node.kind === 'names'
        ? useSelection().names.length > 1
        : placing(project, node, useSelection().specimens) !== undefined
    const quantity =
      node.properties?.quantity?.kind === 'quantity-name' ? Object.keys(useSurvey().latest.quantities)[0] : undefined
    const plain = {
      label,
      description: node.description,
      suitsSelection,
      run: () => add(folder, node, stem, quantity ? { quantity } : {}),
    }
    if (!sameKey(folder, CONDITIONS) || tag !== 'support') return [plain]
    const presets = SUPPORTS.filter(({ held }) => held.every((key) => node.properties![key])).map(
      ({ held, ...preset }) => {
        const motions =
          held.length > 1 && node.properties!.uz && project.physics.model === 'solid' ? [...held, 'uz'] : held
        return {
          ...preset,
          suitsSelection,
          run: () => add(folder, node, stem, Object.fromEntries(motions.map((key) => [key, 0]))),
        }
      },
    )
    return [...presets, plain]
  })
  return folder.length === 1 && hasLibrary(folder[0]) ? [libraryAddition(folder[0] as string), ...additions] : additions
}

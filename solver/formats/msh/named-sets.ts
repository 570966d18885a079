import { CELLS } from '../../mesh/topology'
import type { ElementSet, MshContents } from './contents'
import { NodeSets } from './node-sets'

export interface NamedSet extends Omit<ElementSet, 'groups'> {
  readonly names: readonly string[]
}

const GROUP_KINDS = ['point', 'curve', 'surface', 'volume']

export function dimensionOf(set: Pick<ElementSet, 'type'>): number {
  return CELLS[set.type.shape].dimension
}

/** Gathers the elements by type and names. MSH 2.2 repeats an element for each of its groups; here it stands once. */
export function namedSets({ sets, groupNames, coordinates }: MshContents): NamedSet[] {
  const known = new NodeSets(coordinates.length / 3)
  const elements: { set: ElementSet; index: number; names: readonly string[] }[] = []
  for (const set of sets.values()) {
    const [dimension, width] = [dimensionOf(set), set.type.nodes.length]
    const nameOf = (tag: number): string => groupNames.get(`${dimension}:${tag}`) || `${GROUP_KINDS[dimension]}-${tag}`
    const names = [...new Set(set.groups.map(nameOf))]
    for (let index = 0; index < set.tags.length; index++) {
      const twin = elements[known.numberOf(set.nodes.slice(index * width, (index + 1) * width))]
      if (twin?.set.type === set.type) twin.names = [...new Set([...twin.names, ...names])]
      else if (!twin) elements.push({ set, index, names })
    }
  }

  const gathered = new Map<string, NamedSet>()
  let last: (typeof elements)[number] | undefined
  let target!: NamedSet
  for (const element of elements) {
    const { set, index, names } = element
    if (names !== last?.names) {
      const key = JSON.stringify([set.type.code, names])
      target = gathered.get(key) ?? { type: set.type, names, tags: [], nodes: [] }
      gathered.set(key, target)
    }
    const width = set.type.nodes.length
    target.tags.push(set.tags[index])
    for (let n = 0; n < width; n++) target.nodes.push(set.nodes[index * width + n])
    last = element
  }
  return [...gathered.values()]
}

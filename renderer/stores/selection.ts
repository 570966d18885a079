import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import type { KeyPath } from '../../solver/errors'
import { entityKey, expandGroups, isEntityKey, ownerOf } from '../editing/entities'
import { namesOf, valueAt } from '../editing/keys'
import { fieldsIn } from '../schema/fields-in'
import { isFolder } from '../tree/outline'
import { useDocument } from './document'

/** What is selected: things of the drawing by name, or one entry of the project by key. */
export const useSelection = defineStore('selection', () => {
  const document = useDocument()
  const names = shallowRef<readonly string[]>([])
  /** The entry whose settings are shown. A side, or several things at once, have none. */
  const key = shallowRef<KeyPath | undefined>([])

  function selectNames(chosen: readonly string[]): void {
    names.value = [...new Set(chosen)]
    key.value = chosen.length > 1 ? undefined : chosen.length ? entityKey(document.project, chosen[0]) : []
  }

  function selectKey(chosen: KeyPath): void {
    names.value = isEntityKey(chosen) ? [chosen[2] as string] : []
    key.value = chosen
  }

  function toggle(name: string): void {
    selectNames(names.value.includes(name) ? names.value.filter((other) => other !== name) : [...names.value, name])
  }

  /** One of each kind, which is enough to tell what suits the selection. */
  const specimens = computed(() => {
    const kindOf = (name: string): unknown => {
      const table = entityKey(document.project, name)?.[1]
      return table && table !== 'groups' ? table : `.${name}`
    }
    return [...new Map(names.value.map((name) => [kindOf(name), name])).values()]
  })

  /** The selected things, or those that the selected entry applies to. */
  const marked = computed(() => {
    const isEntry = !names.value.length && key.value && key.value.length > 1 && !isFolder(document.project, key.value)
    const used = isEntry ? fieldsIn(document.project, ['names', 'position'], key.value) : []
    const named = used.filter(({ node, value }) => node.kind === 'names' || typeof value === 'string')
    return expandGroups(document.project, [...names.value, ...named.flatMap(({ value }) => namesOf(value))])
  })

  watch(
    () => document.project,
    (project) => {
      const left = names.value.filter((name) => entityKey(project, ownerOf(project, name)))
      if (left.length < names.value.length) return selectNames(left)
      const isGone = key.value && key.value.length > 1 && valueAt(project, key.value) === undefined
      if (isGone && !isFolder(project, key.value!)) selectKey(key.value!.slice(0, -1))
    },
    { flush: 'sync' },
  )
  watch(
    () => document.generation,
    () => selectKey([]),
    { flush: 'sync' },
  )

  return { names, key, specimens, marked, selectNames, selectKey, toggle }
})

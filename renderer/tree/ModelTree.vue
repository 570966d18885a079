<script setup lang="ts">
import { useVirtualList } from '@vueuse/core'
import { computed, nextTick, reactive, watch } from 'vue'
import type { KeyPath } from '../../solver/errors'
import { isEntityKey } from '../editing/entities'
import { sameKey } from '../editing/keys'
import { useDocument } from '../stores/document'
import { useLayout } from '../stores/layout'
import { useSelection } from '../stores/selection'
import { useSurvey } from '../stores/survey'
import { reveal } from './additions'
import { childKeys, isFolder, isIdle, rowKeyOf } from './outline'
import TreeRow from './TreeRow.vue'

interface Row {
  readonly key: KeyPath
  readonly id: string
  /** Undefined for a row that has nothing under it. */
  readonly isOpen?: boolean
}

const ROW_HEIGHT = 24
/** A folder with more entries than this starts closed. */
const MOST_UNASKED = { geometry: 4, other: 12 }

const [document, layout, selection, survey] = [useDocument(), useLayout(), useSelection(), useSurvey()]
const toggled = reactive(new Map<string, boolean>())
const idOf = (key: KeyPath): string => `row-${key.map((step) => encodeURIComponent(step)).join('/')}`

function rowsFrom(key: KeyPath, isLeaf: boolean): Row[] {
  const id = idOf(key)
  const children = isLeaf
    ? []
    : childKeys(document.project, key).filter(
        (child) => child.length > 2 || sameKey(child, selection.key) || !isIdle(document.project, child),
      )
  const holdsEntries = !isLeaf && isFolder(document.project, key)
  if (!children.length) return [{ key, id }]
  const isOpen =
    toggled.get(id) ?? (!holdsEntries || children.length <= MOST_UNASKED[key[0] === 'geometry' ? 'geometry' : 'other'])
  return [
    { key, id, isOpen: key.length ? isOpen : undefined },
    ...(isOpen ? children.flatMap((child) => rowsFrom(child, holdsEntries)) : []),
  ]
}

const rows = computed(() => rowsFrom([], false))
const { list, containerProps, wrapperProps, scrollTo } = useVirtualList(rows, { itemHeight: ROW_HEIGHT, overscan: 10 })
const selectedNames = computed(() => new Set(selection.names))
const active = computed(() => rows.value.findIndex(({ key }) => sameKey(key, selection.key)))
const activeId = computed(() => list.value.find(({ index }) => index === active.value)?.data.id)
/** The rows that have a problem, and those that hold them. */
const faulty = computed(() => {
  const keys = survey.faults.map(({ place }) => rowKeyOf(document.project, place.key ?? []))
  return {
    own: new Set(keys.map(idOf)),
    within: new Set(keys.flatMap((key) => key.map((_, i) => idOf(key.slice(0, i))))),
  }
})

function choose({ key }: Row, event?: MouseEvent): void {
  if (event && (event.ctrlKey || event.metaKey || event.shiftKey) && isEntityKey(key))
    return selection.toggle(key[2] as string)
  reveal(key)
  if (key[0] === 'geometry') layout.show('model')
}

function press(event: KeyboardEvent): void {
  if (event.target !== event.currentTarget) return
  const row = rows.value[active.value]
  const target = { ArrowDown: active.value + 1, ArrowUp: active.value - 1, Home: 0, End: rows.value.length - 1 }[
    event.key
  ]
  if (target !== undefined) choose(rows.value[target] ?? row ?? rows.value[0])
  else if (row?.isOpen === (event.key === 'ArrowLeft') && ['ArrowLeft', 'ArrowRight'].includes(event.key))
    toggled.set(row.id, !row.isOpen)
  else if (row && event.key === 'ArrowLeft') reveal(row.key.slice(0, -1))
  else if (event.key === 'Enter')
    window.document.querySelector<HTMLElement>('#settings-body :is(input, select, button)')?.focus()
  else return
  event.preventDefault()
}

watch(
  () => document.generation,
  () => toggled.clear(),
)
watch(
  () => selection.key,
  async (key) => {
    if (key && key[0] !== 'geometry') key.forEach((_, i) => i && toggled.set(idOf(key.slice(0, i)), true))
    await nextTick()
    if (activeId.value) window.document.getElementById(activeId.value)?.scrollIntoView({ block: 'nearest' })
    else if (active.value >= 0) scrollTo(active.value)
  },
)
</script>

<template>
  <div
    v-bind="containerProps"
    class="tree"
    role="tree"
    aria-label="Model"
    aria-multiselectable="true"
    tabindex="0"
    :aria-activedescendant="activeId"
    @keydown="press"
  >
    <div v-bind="wrapperProps" role="presentation">
      <TreeRow
        v-for="{ data: row, index } in list"
        :id="row.id"
        :key="row.id"
        :style="{ height: `${ROW_HEIGHT}px` }"
        :path="row.key"
        :is-open="row.isOpen"
        :is-selected="index === active || (isEntityKey(row.key) && selectedNames.has(row.key[2] as string))"
        :is-faulty="faulty.own.has(row.id) || (row.isOpen === false && faulty.within.has(row.id))"
        @click="choose(row, $event)"
        @toggle="toggled.set(row.id, !row.isOpen)"
      />
    </div>
  </div>
</template>

<style scoped>
.tree {
  height: 100%;
  padding: 6px;
  outline: none;
  background: var(--surface-sunken);
}
.tree:focus-visible :deep([aria-selected='true']) {
  outline: 2px solid var(--accent);
  outline-offset: -2px;
}
</style>

<script setup lang="ts">
import { computed } from 'vue'
import type { KeyPath } from '../../solver/errors'
import UiButton from '../controls/UiButton.vue'
import { expandGroups, ownerOf, targetOf } from '../editing/entities'
import { CONDITIONS, PARTS, itemsAt, namesOf, valueAt } from '../editing/keys'
import { assignToParts, bodyTarget, drawsRegions, partFinder, partNode } from '../editing/parts'
import { useDocument } from '../stores/document'
import { useSelection } from '../stores/selection'
import { additionsTo, reveal } from '../tree/additions'
import { iconAt } from '../tree/icons'
import { rowText } from '../tree/outline'

const MOST_LINKS = 12

const [document, selection] = [useDocument(), useSelection()]
/** The selected things that a part can be on. */
const bodies = computed(() => {
  const { project } = document
  const target = bodyTarget(project)
  const isVoid = (name: string): boolean => Boolean(valueAt(project, ['geometry', `${target}s`, name, 'void']))
  const names =
    target === 'solid' ? [...new Set(selection.names.map((name) => ownerOf(project, name)))] : selection.names
  return names.filter((name) => target && targetOf(project, name) === target && !isVoid(name))
})
const partIndices = computed(() => [...new Set(bodies.value.map(partFinder(document.project)))])
const partFields = computed(() =>
  Object.entries(partNode(document.project)?.properties ?? {})
    .filter(([key, node]) => bodies.value.length && (node.table ?? key === 'thickness'))
    .map(([key, node]) => {
      const values = partIndices.value.map((index) => valueAt(document.project, [...PARTS, index, key]))
      return {
        key,
        node,
        label: node.title ?? key,
        value: values.every((value) => value === values[0]) ? values[0] : undefined,
      }
    }),
)
const groups = computed(() => {
  const shapeFolders = drawsRegions(document.project) ? ['regions', 'solids', 'groups'] : ['groups']
  const suited = (...folders: KeyPath[]): ReturnType<typeof additionsTo> =>
    folders.flatMap(additionsTo).filter((addition) => addition.suitsSelection())
  return [
    { title: 'Add a condition', additions: suited(CONDITIONS) },
    {
      title: 'More',
      additions: suited(['outputs'], ['mesh', 'local'], ...shapeFolders.map((table) => ['geometry', table])),
    },
  ].filter(({ additions }) => additions.length)
})
const links = computed(() => {
  const { project } = document
  const selected = new Set(selection.names)
  const conditions = itemsAt(project, CONDITIONS).flatMap((condition, i) =>
    [...expandGroups(project, namesOf([condition?.on, condition?.at].flat()))].some((name) => selected.has(name))
      ? [[...CONDITIONS, i]]
      : [],
  )
  const parts = partIndices.value.filter((index) => index >= 0).map((index) => [...PARTS, index])
  return [...parts, ...conditions].slice(0, MOST_LINKS).map((key) => ({ key, ...rowText(project, key) }))
})

function assign(key: string, value: unknown): void {
  document.edit(`Assign ${key}`, (project) => assignToParts(project, bodies.value, key, value))
}
</script>

<template>
  <section v-if="partFields.length" class="form">
    <h3 class="caption">Made of</h3>
    <div v-for="{ key, node, label, value } in partFields" :key="key" class="form-row">
      <span class="form-label">{{ label }}</span>
      <FieldControl
        :node="node"
        :path="[...PARTS, key]"
        :label="label"
        :model-value="value"
        @update:model-value="assign(key, $event)"
      />
    </div>
  </section>
  <section v-if="links.length" class="form links">
    <h3 class="caption">Applied here</h3>
    <button
      v-for="{ key, label, detail } in links"
      :key="key.join()"
      type="button"
      class="menu-item"
      @click="reveal(key)"
    >
      <component :is="iconAt(document.project, key)" :size="14" class="muted" />
      {{ label }} <span class="muted truncate">{{ detail }}</span>
    </button>
  </section>
  <section v-for="{ title, additions } in groups" :key="title" class="form">
    <h3 class="caption">{{ title }}</h3>
    <div class="form-buttons">
      <UiButton
        v-for="addition in additions"
        :key="addition.label"
        :label="addition.description"
        @click="addition.run()"
        >{{ addition.label }}</UiButton
      >
    </div>
  </section>
</template>

<style scoped>
.links {
  gap: 1px;
}
.links > h3 {
  margin-bottom: 3px;
}
.menu-item {
  white-space: nowrap;
}
.menu-item:hover,
.menu-item:focus-visible {
  background: var(--surface-hover);
}
</style>

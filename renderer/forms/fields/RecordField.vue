<script setup lang="ts">
import { Plus, X } from 'lucide-vue-next'
import { computed } from 'vue'
import UiButton from '../../controls/UiButton.vue'
import UiTextInput from '../../controls/UiTextInput.vue'
import { namer } from '../../editing/entities'
import { entriesAt } from '../../editing/keys'
import { loadCasesOf } from '../../editing/load-cases'
import { removeEntry } from '../../editing/remove'
import { renameEntry, requireUsableName } from '../../editing/rename'
import { blank } from '../../schema/blank'
import { entryNode, isFields } from '../../schema/node'
import { useDocument } from '../../stores/document'
import { isWide } from '../controls-for'
import { withKey, type FieldProps } from '../field'

const props = defineProps<FieldProps>()
const value = defineModel<unknown>()

const document = useDocument()
const fields = computed(() => (isFields(value.value) ? value.value : {}))
const item = computed(() => entryNode(props.node)!)
const noun = computed(() => {
  if (props.node.kind === 'load-factors') return 'case'
  if (item.value.kind === 'load-factors') return 'combination'
  return props.node.keys?.slice(0, -1) ?? (item.value.kind === 'parameter' ? 'parameter' : 'entry')
})
const knownNames = computed(() => {
  const table = props.node.keys
  if (table) return entriesAt(document.project, [table]).map(([name]) => name)
  return props.node.kind === 'load-factors' ? loadCasesOf(document.project) : undefined
})

function set(name: string, entry: unknown): void {
  const changed = withKey(fields.value, name, entry)
  value.value = Object.keys(changed).length || props.required ? changed : undefined
}

function add(): void {
  const isTaken = (name: string): boolean => Object.hasOwn(fields.value, name)
  const name =
    knownNames.value?.find((known) => !isTaken(known)) ?? namer(isTaken)(noun.value === 'parameter' ? 'a' : noun.value)
  const everyCase = Object.fromEntries(loadCasesOf(document.project).map((own) => [own, 1]))
  set(name, noun.value === 'combination' ? everyCase : (blank(item.value, document.project) ?? 1))
}

function remove(name: string): void {
  if (props.path.length > 1) return set(name, undefined)
  document.edit(`Delete ${name}`, (project) => removeEntry(project, [...props.path, name]))
}

function rename(before: string, text: string): void {
  requireUsableName(document.project, props.path, text.trim())
  document.edit(`Rename ${before}`, (project) => renameEntry(project, [...props.path, before], text.trim()))
}
</script>

<template>
  <div class="form">
    <div
      v-for="([name, entry], i) in Object.entries(fields)"
      :key="i"
      class="entry"
      :class="{ wide: isWide(item, entry) }"
      :data-key="[...path, name].join('.')"
    >
      <UiTextInput
        :label="`Name of ${name}`"
        :text="name"
        :accept="(text) => rename(name, text)"
        :suggestions="knownNames"
      />
      <div class="value" :class="{ 'form-nested': isWide(item, entry) }">
        <FieldControl
          :node="item"
          :path="[...path, name]"
          :label="name"
          required
          :model-value="entry"
          @update:model-value="set(name, $event ?? entry)"
        />
      </div>
      <UiButton kind="quiet" :icon="X" :label="`Remove ${name}`" @click="remove(name)" />
    </div>
    <div>
      <UiButton :icon="Plus" :aria-label="`Add to ${label}`" @click="add">Add {{ noun }}</UiButton>
    </div>
  </div>
</template>

<style scoped>
.entry {
  display: grid;
  grid-template-columns: 96px minmax(0, 1fr) auto;
  gap: 4px;
}
.wide {
  grid-template-columns: minmax(0, 1fr) auto;
}
.wide > .value {
  grid-area: 2 / 1 / 3 / 3;
}
</style>

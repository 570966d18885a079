<script setup lang="ts">
import { computed, ref } from 'vue'
import type { KeyPath } from '../../solver/errors'
import type { UnitSystem } from '../../solver/model/unit-systems'
import UiSelect from '../controls/UiSelect.vue'
import UiTextInput from '../controls/UiTextInput.vue'
import { setEntry } from '../editing/follow'
import { setAt, valueAt } from '../editing/keys'
import { renameEntry, requireUsableName } from '../editing/rename'
import FormFields from '../forms/FormFields.vue'
import { recast } from '../schema/blank'
import { branchFor, branchesOf, nodeAt, tagOf, tagValue, type Fields } from '../schema/node'
import { humanised } from '../schema/titles'
import { useDocument } from '../stores/document'
import { useSelection } from '../stores/selection'
import { branchKeys, isFolder, rowText } from '../tree/outline'
import { changeUnits } from './change-units'
import { seldomNeeded } from './material-keys'
import SectionPreview from './SectionPreview.vue'

const props = defineProps<{ path: KeyPath }>()

const [document, selection] = [useDocument(), useSelection()]
/** Counts up to show the stored values again, after a change that the user backed out of. */
const revision = ref(0)
const node = computed(() => nodeAt(document.project, props.path) ?? {})
const value = computed(() => valueAt(document.project, props.path))
const name = computed(() =>
  isFolder(document.project, props.path.slice(0, -1)) && typeof props.path.at(-1) === 'string'
    ? (props.path.at(-1) as string)
    : undefined,
)
const tag = computed(() => tagOf(node.value))
const own = computed(() => (tag.value ? branchFor(node.value, value.value) : node.value))
const variants = computed(() => [
  ...(own.value ? [] : [{ value: '', label: 'Choose…' }]),
  ...branchesOf(node.value).map((branch) => ({ value: tagValue(node.value, branch), label: branch.title ?? '' })),
])
const folded = computed(() => {
  const keys = props.path[0] === 'materials' ? Object.keys(own.value?.properties ?? {}) : []
  return {
    title: 'Further constants',
    keys: seldomNeeded(String(valueAt(document.project, ['physics', 'type'])), keys),
  }
})

function set(changed: unknown): void {
  const label = `Edit ${rowText(document.project, props.path).label}`
  if (props.path.length)
    return void document.edit(label, (project) =>
      setEntry(project, props.path, props.path.length > 1 ? (changed ?? value.value) : changed),
    )
  const fields = changed as Fields
  if (fields.units !== document.project.units)
    return void changeUnits(fields.units as UnitSystem).then(() => revision.value++)
  document.edit(label, (project) =>
    Object.keys({ ...project, ...fields }).forEach((key) => setAt(project, [key], fields[key])),
  )
}

function changeType(chosen: string): void {
  const branch = branchesOf(node.value).find((candidate) => tagValue(node.value, candidate) === chosen)
  if (branch) set(recast(value.value, own.value, branch, document.project))
}

function rename(text: string): void {
  const [path, after] = [props.path, text.trim()]
  if (after === name.value) return
  requireUsableName(document.project, path.slice(0, -1), after)
  document.edit(`Rename ${name.value}`, (project) => renameEntry(project, path, after))
  selection.selectKey([...path.slice(0, -1), after])
}
</script>

<template>
  <section :key="revision" class="form">
    <div v-if="name !== undefined" class="form-row">
      <span class="form-label">Name</span>
      <UiTextInput label="Name" :text="name" :accept="rename" />
    </div>
    <div v-if="tag" class="form-row">
      <span class="form-label">{{ humanised(tag) }}</span>
      <UiSelect
        :label="humanised(tag)"
        :options="variants"
        :model-value="own ? tagValue(node, own) : ''"
        @update:model-value="changeType"
      />
    </div>
    <FormFields
      v-if="own?.properties"
      :node="own"
      :path="path"
      :omit="['$schema', ...branchKeys(document.project, path)]"
      :folded="folded"
      :model-value="value"
      @update:model-value="set"
    />
    <div v-else-if="own" :class="{ 'form-row': name !== undefined }">
      <span v-if="name !== undefined" class="form-label">{{ own.kind === 'names' ? own.title : 'Position' }}</span>
      <FieldControl
        :node="own"
        :path="path"
        :label="own.title ?? ''"
        :required="path.length > 1"
        :model-value="value"
        @update:model-value="set"
      />
    </div>
    <SectionPreview v-if="path[0] === 'sections'" :section="value" />
  </section>
</template>

<script setup lang="ts">
import { BookOpen } from 'lucide-vue-next'
import { computed } from 'vue'
import UiButton from '../../controls/UiButton.vue'
import UiSelect from '../../controls/UiSelect.vue'
import { entriesAt } from '../../editing/keys'
import { addFromLibrary, hasLibrary } from '../../libraries/add-from-library'
import { useDocument } from '../../stores/document'
import { useSurvey } from '../../stores/survey'
import type { FieldProps } from '../field'
import TextField from './TextField.vue'

const props = defineProps<FieldProps>()
const value = defineModel<unknown>()

const [document, survey] = [useDocument(), useSurvey()]
const choices = computed(() => {
  const { kind, table, enum: values = [] } = props.node
  if (kind === 'quantity-name')
    return Object.entries(survey.latest.quantities).map(([name, { label }]) => ({
      value: name,
      label: label.split(' ').includes(name) ? label : `${name} – ${label}`,
    }))
  return (table ? entriesAt(document.project, [table]).map(([name]) => name) : values).map((name) => ({
    value: name,
    label: String(name),
  }))
})
const shown = computed(() => (value.value ?? props.node.default ?? '') as string | number)
const options = computed(() => [
  ...(props.node.default === undefined && (!props.required || shown.value === '')
    ? [{ value: '', label: props.required ? 'Choose…' : 'Not set' }]
    : []),
  ...(shown.value === '' || choices.value.some((choice) => choice.value === shown.value)
    ? []
    : [{ value: shown.value, label: `${shown.value} (unknown)` }]),
  ...choices.value,
])

async function browse(): Promise<void> {
  const name = await addFromLibrary(props.node.table!)
  if (name) value.value = name
}
</script>

<template>
  <TextField v-if="node.kind === 'quantity-name' && !choices.length" v-model="value" v-bind="props" />
  <div v-else class="form-line">
    <UiSelect
      class="grow"
      :label="label"
      :options="options"
      :model-value="shown"
      @update:model-value="value = $event === '' ? undefined : $event"
    />
    <UiButton
      v-if="hasLibrary(node.table)"
      kind="quiet"
      :icon="BookOpen"
      :label="`${label} from the library`"
      @click="browse"
    />
  </div>
</template>

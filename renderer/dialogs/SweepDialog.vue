<script setup lang="ts">
import { ref, watch } from 'vue'
import type { NumberInput } from '../../solver/model/fields'
import UiButton from '../controls/UiButton.vue'
import UiDialog from '../controls/UiDialog.vue'
import UiSelect from '../controls/UiSelect.vue'
import { entriesAt } from '../editing/keys'
import { useDocument } from '../stores/document'

const emit = defineEmits<{ answer: [parameters?: object] }>()

const FIELDS = [
  { key: 'from', label: 'From', node: { kind: 'parameter' } },
  { key: 'to', label: 'To', node: { kind: 'parameter' } },
  { key: 'count', label: 'Count', node: { kind: 'count', range: { min: 2 } } },
]

const parameters = entriesAt<NumberInput>(useDocument().project, ['parameters'])
const name = ref(parameters[0][0])
const range = ref<Record<string, unknown>>({})

/** The leading number is scaled, so that a unit stays. */
function times(value: NumberInput, factor: number): NumberInput {
  const scaled = (number: number): number => Number((number * factor).toPrecision(12))
  if (typeof value === 'number') return scaled(value)
  const [, number, unit] = /^\s*(-?[\d.]+(?:e[-+]?\d+)?)( +\p{L}.*)$/iu.exec(value) ?? []
  return unit ? scaled(Number(number)) + unit : `${factor}*(${value})`
}

watch(
  name,
  () => {
    const [, value] = parameters.find(([other]) => other === name.value)!
    range.value = { from: times(value, 0.5), to: times(value, 1.5), count: 5 }
  },
  { immediate: true },
)
</script>

<template>
  <UiDialog
    title="Sweep a parameter"
    description="Solves the study for each value, and plots the outputs against it."
    @close="emit('answer')"
  >
    <div class="form">
      <div class="form-row">
        <span class="form-label">Parameter</span>
        <UiSelect v-model="name" label="Parameter" :options="parameters.map(([value]) => ({ value, label: value }))" />
      </div>
      <div v-for="{ key, label, node } in FIELDS" :key="key" class="form-row">
        <span class="form-label">{{ label }}</span>
        <FieldControl
          :node="node"
          :path="[key]"
          :label="label"
          required
          :model-value="range[key]"
          @update:model-value="range[key] = $event ?? range[key]"
        />
      </div>
    </div>
    <template #footer>
      <UiButton kind="primary" @click="emit('answer', { [name]: { ...range } })">Sweep</UiButton>
      <UiButton @click="emit('answer')">Cancel</UiButton>
    </template>
  </UiDialog>
</template>

<script setup lang="ts">
import { computed, ref } from 'vue'
import { DRAWING_UNITS, UNITS, type DrawingUnit } from '../../solver/formats/dxf/units'
import { fromSI, unitLabel } from '../../solver/model/unit-systems'
import { formatNumber } from '../../solver/results/format'
import UiButton from '../controls/UiButton.vue'
import UiDialog from '../controls/UiDialog.vue'
import UiSelect from '../controls/UiSelect.vue'
import { useDocument } from '../stores/document'

const props = defineProps<{ name: string; size: readonly number[]; unit?: DrawingUnit; notices: readonly string[] }>()
const emit = defineEmits<{ answer: [unit?: DrawingUnit] }>()

const { displayUnits } = useDocument()
const chosen = ref<DrawingUnit | ''>(props.unit ?? '')
const options = [
  ...(props.unit ? [] : [{ value: '' as const, label: 'Choose…' }]),
  ...DRAWING_UNITS.map((value) => ({ value, label: value })),
]
const sizeTimes = (factor: number): string => props.size.map((length) => formatNumber(length * factor, 5)).join(' × ')
const description = props.unit
  ? `The drawing measures ${sizeTimes(1)} ${props.unit}.`
  : `The drawing measures ${sizeTimes(1)}, and does not say in which unit.`
const converted = computed(() =>
  chosen.value
    ? `${sizeTimes(fromSI(UNITS[chosen.value].metres, 'length', displayUnits))} ${unitLabel('length', displayUnits)}`
    : '–',
)
</script>

<template>
  <UiDialog :title="`Import ${name}`" :description="description" @close="emit('answer')">
    <div class="form">
      <div class="form-row">
        <span class="form-label">Drawing unit</span
        ><UiSelect v-model="chosen" label="Drawing unit" :options="options" />
      </div>
      <div class="form-row">
        <span class="form-label">In the model</span><output>{{ converted }}</output>
      </div>
      <p v-for="notice in notices" :key="notice" class="muted">{{ notice }}</p>
    </div>
    <template #footer>
      <UiButton kind="primary" :disabled="!chosen" @click="emit('answer', chosen || undefined)">Import</UiButton>
      <UiButton @click="emit('answer')">Cancel</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
output {
  padding-top: 4px;
}
</style>

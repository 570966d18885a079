<script setup lang="ts">
import { computed } from 'vue'
import UiTextInput from '../../controls/UiTextInput.vue'
import { entriesAt, valueAt } from '../../editing/keys'
import type { PositionInput } from '../../editing/sketch'
import { hasDecimalComma, splitCoordinates } from '../../sketcher/typed-position'
import { useDocument } from '../../stores/document'
import type { FieldProps } from '../field'
import { textOf, unitOf, valueOf } from '../values'
import PickButton from './PickButton.vue'

const props = defineProps<FieldProps>()
const value = defineModel<unknown>()

const document = useDocument()
const points = computed(() => entriesAt(document.project, ['geometry', 'points']).map(([name]) => name))

function accept(text: string): void {
  const isName = valueAt(document.project, ['geometry', 'points', text]) !== undefined
  value.value = valueOf(props.node, isName ? text : splitCoordinates(text, hasDecimalComma()).join(';'), document)
}

function pickPosition(position: PositionInput): void {
  value.value =
    Array.isArray(position) && Array.isArray(value.value) ? [...position, ...value.value.slice(2)] : position
}
</script>

<template>
  <div class="form-line">
    <UiTextInput
      :label="label"
      :text="textOf(node, value, document)"
      :accept="accept"
      placeholder="point, or x; y"
      :suffix="Array.isArray(value) ? unitOf(node, document.displayUnits) : undefined"
      :suggestions="points"
    />
    <PickButton :label="label" :request="{ field: path.join(), prompt: `Click to place: ${label}`, pickPosition }" />
  </div>
</template>

<script setup lang="ts">
import { shallowRef } from 'vue'
import { formatNumber } from '../../../solver/results/format'
import { readNumber } from './read-number'

/** `factor` leads from the value's units to those shown. An empty field is undefined. */
const props = defineProps<{ factor: number; placeholder?: string }>()
const value = defineModel<number | undefined>({ required: true })
const refused = shallowRef<string>()

function commit(event: Event): void {
  const text = (event.target as HTMLInputElement).value.trim()
  const number = readNumber(text)
  refused.value = text && number === undefined ? text : undefined
  if (!refused.value) value.value = number === undefined ? undefined : number / props.factor
}
</script>

<template>
  <input
    class="input"
    inputmode="decimal"
    :value="refused ?? (value === undefined ? '' : formatNumber(value * factor, 6))"
    :placeholder
    :aria-invalid="Boolean(refused)"
    :title="refused && 'Type a number, such as 12.5.'"
    @change="commit"
  />
</template>

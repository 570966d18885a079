<script setup lang="ts">
import { computed } from 'vue'
import type { FieldProps } from '../field'

const props = defineProps<FieldProps>()
const value = defineModel<unknown>()

/** A flag that is off unless set says nothing of it; any other states what it is then. */
const isOpen = computed(() => props.node.default === undefined && /unless/.test(props.node.description ?? ''))

function set(isOn: boolean): void {
  value.value = isOn === (props.node.default ?? false) && !isOpen.value && !props.required ? undefined : isOn
}
</script>

<template>
  <input
    class="flag"
    type="checkbox"
    :aria-label="label"
    :checked="Boolean(value ?? node.default)"
    :indeterminate="isOpen && value === undefined"
    @change="set(($event.target as HTMLInputElement).checked)"
  />
</template>

<style scoped>
input.flag {
  justify-self: start;
  width: 14px;
  height: 14px;
  margin: 6px 0;
}
</style>

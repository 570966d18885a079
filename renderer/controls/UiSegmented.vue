<script setup lang="ts" generic="Value extends string | number">
import type { Component } from 'vue'

defineProps<{
  label: string
  options: readonly { readonly value: Value; readonly label: string; readonly icon?: Component }[]
}>()
const chosen = defineModel<Value>({ required: true })
</script>

<template>
  <div class="segmented" role="group" :aria-label="label">
    <button
      v-for="option in options"
      :key="option.value"
      type="button"
      :aria-pressed="option.value === chosen"
      @click="chosen = option.value"
    >
      <component :is="option.icon" v-if="option.icon" :size="14" aria-hidden="true" />
      {{ option.label }}
    </button>
  </div>
</template>

<style scoped>
.segmented {
  display: inline-flex;
  flex: none;
  height: var(--control-height);
  padding: 2px;
  border-radius: calc(var(--radius) + 1px);
  background: var(--surface-hover);
}
button {
  display: inline-flex;
  align-items: center;
  gap: 5px;
  padding: 0 10px;
  border-radius: calc(var(--radius) - 1px);
  color: var(--text-muted);
  white-space: nowrap;
}
button:hover {
  color: var(--text);
}
button[aria-pressed='true'] {
  background: var(--surface);
  box-shadow: var(--shadow-small);
  color: var(--text);
}
</style>

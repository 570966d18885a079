<script setup lang="ts">
import type { Component } from 'vue'

withDefaults(
  defineProps<{
    icon?: Component
    /** The tooltip, and the accessible name of a button that shows only its icon. */
    label?: string
    kind?: 'plain' | 'primary' | 'quiet'
    pressed?: boolean
  }>(),
  { icon: undefined, label: undefined, kind: 'plain', pressed: undefined },
)
</script>

<template>
  <button
    type="button"
    class="button"
    :class="[kind, { square: !$slots.default }]"
    :title="label"
    :aria-label="$slots.default ? undefined : label"
    :aria-pressed="pressed"
  >
    <component :is="icon" v-if="icon" :size="15" aria-hidden="true" />
    <slot />
  </button>
</template>

<style scoped>
.button {
  display: inline-flex;
  flex: none;
  align-items: center;
  justify-content: center;
  gap: 6px;
  height: var(--control-height);
  padding: 0 10px;
  border: 1px solid transparent;
  border-radius: var(--radius);
  white-space: nowrap;
}
.square {
  width: var(--control-height);
  padding: 0;
}
.plain {
  border-color: var(--border-strong);
  background: var(--surface);
}
.quiet.square {
  color: var(--text-muted);
}
.button:hover:enabled {
  background: var(--surface-hover);
  color: var(--text);
}
.primary {
  background: var(--accent);
  color: var(--on-accent);
  font-weight: 600;
}
.primary:hover:enabled {
  background: var(--accent-hover);
  color: var(--on-accent);
}
.primary:focus-visible {
  outline-offset: 1px;
}
.button[aria-pressed='true']:enabled {
  background: var(--accent-soft);
  color: var(--accent);
}
.button:disabled {
  opacity: 0.4;
}
</style>

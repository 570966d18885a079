<script setup lang="ts">
import { Plus } from 'lucide-vue-next'
import type { KeyPath } from '../../solver/errors'
import { additionsTo } from '../tree/additions'

withDefaults(defineProps<{ path: KeyPath; title?: string }>(), { title: 'Add' })
</script>

<template>
  <section class="form additions">
    <h3 class="caption">{{ title }}</h3>
    <button v-for="addition in additionsTo(path)" :key="addition.label" type="button" @click="addition.run()">
      <Plus :size="14" />
      <span>
        {{ addition.label }}
        <small class="muted">{{ addition.description }}</small>
      </span>
    </button>
  </section>
</template>

<style scoped>
.additions {
  gap: 1px;
}
h3 {
  margin-bottom: 3px;
}
button {
  display: flex;
  gap: 8px;
  padding: 5px 6px;
  border-radius: var(--radius);
}
button:hover {
  background: var(--surface-hover);
}
svg {
  margin-top: 2px;
  color: var(--accent);
}
small {
  display: block;
  font-size: var(--text-small);
}
</style>

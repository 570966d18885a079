<script setup lang="ts">
import { TriangleAlert } from 'lucide-vue-next'

defineProps<{ warnings: readonly string[] }>()
</script>

<template>
  <ul aria-label="Warnings">
    <li v-for="warning in warnings" :key="warning"><TriangleAlert :size="14" aria-hidden="true" />{{ warning }}</li>
  </ul>
</template>

<style scoped>
ul {
  display: grid;
  gap: 4px;
}
li {
  display: flex;
  gap: 7px;
  padding: 6px 8px;
  border-radius: var(--radius);
  background: var(--warning-soft);
  font-size: var(--text-small);
  overflow-wrap: anywhere;
}
svg {
  margin-top: 1px;
  color: var(--warning);
}
</style>

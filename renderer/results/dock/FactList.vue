<script setup lang="ts">
import type { Fact } from '../../../solver/results/tables'

defineProps<{ facts: readonly Fact[] }>()
</script>

<template>
  <dl>
    <template v-for="[label, value] in facts" :key="label">
      <dt class="muted">{{ label }}</dt>
      <dd :data-fact="label">{{ value }}</dd>
    </template>
  </dl>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 3px 12px;
  margin: 0;
  font-size: var(--text-small);
}
dd {
  margin: 0;
  text-align: right;
}
</style>

<script setup lang="ts">
import { CircleCheck, CircleX, Info } from 'lucide-vue-next'
import type { Display } from '../../../solver/results/display'
import type { Check } from '../../../solver/results/result'
import { holds } from '../../../solver/results/tables'

defineProps<{ checks: readonly Check[]; display: Display }>()

const VERDICTS = {
  true: { icon: CircleCheck, label: 'Within its limit', colour: 'var(--success)' },
  false: { icon: CircleX, label: 'Over its limit', colour: 'var(--danger)' },
  undefined: { icon: Info, label: 'For information', colour: 'var(--text-muted)' },
}
const verdictOf = (check: Check): (typeof VERDICTS)['true'] => VERDICTS[`${holds(check)}`]
</script>

<template>
  <ul>
    <li
      v-for="(check, i) in checks"
      :key="i"
      :title="check.limit === undefined ? undefined : `Limit ${display.text(check.limit, check.dimension)}`"
    >
      <span role="img" :aria-label="verdictOf(check).label" :style="{ color: verdictOf(check).colour }">
        <component :is="verdictOf(check).icon" :size="14" aria-hidden="true" />
      </span>
      <span class="label">{{ check.label }}</span>
      <span class="value">{{ display.text(check.value, check.dimension, 3) }}</span>
    </li>
  </ul>
</template>

<style scoped>
li {
  display: flex;
  gap: 7px;
  padding: 2px 0;
  font-size: var(--text-small);
}
svg {
  display: block;
  margin-top: 1px;
}
.label {
  flex: 1;
}
.value {
  white-space: nowrap;
}
</style>

<script setup lang="ts">
import { computed } from 'vue'
import { bandColours } from '../../../solver/results/colours'
import { formatCount } from '../../../solver/results/format'

/** The number of cells in each tenth of the range. */
const props = defineProps<{ counts: readonly number[] }>()

const bars = computed(() => {
  const colours = bandColours({ colours: 'viridis', bands: props.counts.length })
  const most = Math.max(...props.counts)
  const all = props.counts.map((count, i) => ({
    count,
    range: `${(i / 10).toFixed(1)} – ${((i + 1) / 10).toFixed(1)}`,
    style: { width: count ? `max(2px, ${(100 * count) / most}%)` : 0, background: colours[i] },
  }))
  return all.reverse()
})
</script>

<template>
  <ul aria-label="Cells by quality" data-histogram>
    <li v-for="{ range, count, style } in bars" :key="range">
      <span class="muted">{{ range }}</span>
      <span class="bar" :style />
      <span class="count" :class="{ muted: !count }">{{ formatCount(count) }}</span>
    </li>
  </ul>
  <p class="muted">1 is a regular cell and 0 a flat one.</p>
</template>

<style scoped>
li {
  display: grid;
  grid-template-columns: 58px 1fr 52px;
  align-items: center;
  gap: 6px;
}
li,
p {
  font-size: var(--text-small);
}
p {
  margin-top: 6px;
}
.bar {
  height: 11px;
  border-radius: 2px;
}
.count {
  text-align: right;
}
</style>

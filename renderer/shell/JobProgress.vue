<script setup lang="ts">
import { useInterval } from '@vueuse/core'
import type { Job } from '../stores/jobs'

const props = defineProps<{ job: Job }>()

// A clock, and no bar that sweeps to and fro: without a graphics card its animation takes a core from the solver.
const ticks = useInterval(1000)

function elapsed(): string {
  const seconds = Math.round((performance.now() - props.job.started) / 1000)
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`
}
</script>

<template>
  <span class="job-progress">
    <progress v-if="job.progress?.fraction !== undefined" :value="job.progress.fraction" :aria-label="job.label" />
    <span :key="ticks" class="muted" role="timer">{{ elapsed() }}</span>
  </span>
</template>

<style scoped>
.job-progress {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  font-variant-numeric: tabular-nums;
}
progress {
  flex: 1 1 auto;
  height: 12px;
}
</style>

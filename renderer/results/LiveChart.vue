<script setup lang="ts">
import { refThrottled } from '@vueuse/core'
import { computed } from 'vue'
import { showChart } from '../../solver/results/charts'
import type { Display } from '../../solver/results/display'
import type { Chart } from '../../solver/results/result'
import type { Progress } from '../../solver/studies/study'
import { LazyChart } from './charts/lazy'

const props = defineProps<{ points: readonly NonNullable<Progress['point']>[]; display: Display }>()

const REDRAW_MS = 400
const count = refThrottled(
  computed(() => props.points.length),
  REDRAW_MS,
)

/** Points come in any order from a pool, so they are not joined. */
const chart = computed((before?: Chart & { count: number }) => {
  if (before?.count === count.value) return before
  const points = props.points.slice(0, count.value)
  const series = [...new Set(points.map((point) => point.series))].map((label) => {
    const own = points.filter((point) => point.series === label)
    return { label, x: own.map(({ x }) => x), y: own.map(({ y }) => y), style: 'points' as const }
  })
  return {
    title: 'Results so far',
    x: { label: points[0]?.xLabel ?? '', dimension: points[0]?.xDimension },
    y: { label: series.length === 1 ? series[0].label : '', dimension: points[0]?.yDimension },
    series,
    count: count.value,
  }
})
const shown = computed(() => showChart(chart.value, props.display))
</script>

<template>
  <LazyChart :chart="shown" />
</template>

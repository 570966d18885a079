<script setup lang="ts">
import { Download, Volume2 } from 'lucide-vue-next'
import { computed } from 'vue'
import { framePositions, showChart } from '../../../solver/results/charts'
import type { Chart } from '../../../solver/results/result'
import type { ExportRequest } from '../../../solver/results/solved'
import UiButton from '../../controls/UiButton.vue'
import { LazyChart } from '../charts/lazy'
import { play } from '../charts/play'
import { useViewer } from '../viewer'
import DockSection from './DockSection.vue'

const props = defineProps<{ chart: Chart; closed?: boolean; tall?: boolean }>()
defineEmits<{ export: [request: ExportRequest] }>()
const { study, frame, display } = useViewer()

const shown = computed(() => showChart(props.chart, display.value))
/** A long legend takes its lines from here, and not from the plot. */
const height = computed(
  () => (props.tall || props.chart.kind ? 320 : 220) + 9 * Math.max(0, props.chart.series.length - 2),
)
const positions = computed(() => {
  const factor = display.value.factor(props.chart.x.dimension)
  return framePositions(study.value.result, props.chart)?.map((x) => factor * x)
})

function seek(x: number): void {
  const misses = positions.value?.map((position) => Math.abs(position - x) || (position === x ? 0 : Infinity))
  if (misses) frame.value = misses.indexOf(misses.reduce((least, miss) => Math.min(least, miss)))
}
</script>

<template>
  <DockSection :title="chart.title" :closed>
    <div :style="{ height: `${height}px` }">
      <LazyChart :chart="shown" :cursor="positions?.[frame]" @seek="seek" />
    </div>
    <div v-if="chart.audible" class="sounds">
      <UiButton v-for="series in chart.series" :key="series.label" :icon="Volume2" @click="play(series)"
        >Play {{ series.label }}</UiButton
      >
      <UiButton :icon="Download" @click="$emit('export', { format: 'wav', chart: chart.title })">Save WAV</UiButton>
    </div>
    <slot />
  </DockSection>
</template>

<style scoped>
.sounds {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
  margin-top: 6px;
}
</style>

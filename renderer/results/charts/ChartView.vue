<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { LineChart } from 'echarts/charts'
import {
  DataZoomInsideComponent,
  GraphicComponent,
  GridComponent,
  LegendPlainComponent,
  MarkAreaComponent,
  MarkLineComponent,
  PolarComponent,
  TooltipComponent,
} from 'echarts/components'
import { use, type ElementEvent } from 'echarts/core'
import { CanvasRenderer } from 'echarts/renderers'
import { RotateCcw, ZoomIn } from 'lucide-vue-next'
import { computed, shallowRef, useTemplateRef, watch } from 'vue'
import VChart from 'vue-echarts'
import { chartOption } from '../../../solver/results/chart-option'
import { formatNumber } from '../../../solver/results/format'
import type { Chart } from '../../../solver/results/result'
import UiButton from '../../controls/UiButton.vue'
import { chartTheme, palette } from '../palette'

use([
  CanvasRenderer,
  LineChart,
  GridComponent,
  PolarComponent,
  LegendPlainComponent,
  TooltipComponent,
  DataZoomInsideComponent,
  MarkAreaComponent,
  MarkLineComponent,
  GraphicComponent,
])

/** The chart and the cursor are in the units of display. */
const props = defineProps<{ chart: Chart; cursor?: number }>()
const emit = defineEmits<{ seek: [x: number] }>()

const view = useTemplateRef('view')
const { width } = useElementSize(useTemplateRef('frame'))
const zoom = shallowRef({ start: 0, end: 100 })

const option = computed(() => ({
  ...chartOption(props.chart, chartTheme.value, width.value || 400),
  // Painted on the canvas, so that no name of the user's is ever read as HTML.
  tooltip: {
    trigger: 'axis',
    renderMode: 'richText',
    confine: true,
    backgroundColor: palette.value.paper,
    borderColor: chartTheme.value.grid,
    textStyle: { color: palette.value.line, fontSize: 11 },
    axisPointer: { label: { formatter: ({ value }: { value: number }) => formatNumber(value, 5) } },
    valueFormatter: (value: number) => formatNumber(value, 5),
  },
  dataZoom: props.chart.kind ? [] : [{ type: 'inside', filterMode: 'none', zoomOnMouseWheel: 'ctrl' }],
}))

const line = shallowRef<{ left: string; top: string }>()

function placeCursor(): void {
  const { cursor } = props
  const { top = 0 } = (option.value.grid ?? {}) as { top?: number }
  const x = view.value?.chart && cursor !== undefined ? view.value.convertToPixel({ xAxisIndex: 0 }, cursor) : NaN
  line.value = Number(x) > 0 && Number(x) < width.value ? { left: `${x}px`, top: `${top + 4}px` } : undefined
}
watch(() => props.cursor, placeCursor)
watch(option, () => (zoom.value = { start: 0, end: 100 }))

function zoomTo(start: number, end: number): void {
  view.value?.dispatchAction({ type: 'dataZoom', start, end })
}

function noteZoom(event: unknown): void {
  const { batch, ...range } = event as typeof zoom.value & { batch?: (typeof zoom.value)[] }
  zoom.value = batch?.[0] ?? range
}

function seek({ offsetX, offsetY }: ElementEvent): void {
  if (props.cursor === undefined || !view.value?.containPixel({ gridIndex: 0 }, [offsetX, offsetY])) return
  emit('seek', Number(view.value.convertFromPixel({ xAxisIndex: 0 }, offsetX)))
}
</script>

<template>
  <div ref="frame" class="chart" :data-chart="chart.title">
    <VChart
      ref="view"
      role="img"
      :aria-label="`${chart.title}: ${chart.y.label} against ${chart.x.label}`"
      :option
      :update-options="{ notMerge: true }"
      autoresize
      @rendered="placeCursor"
      @datazoom="noteZoom"
      @zr:click="seek"
    />
    <div v-if="line" class="cursor" :style="line" />
    <div v-if="!chart.kind" class="tools">
      <UiButton
        v-if="zoom.end - zoom.start < 100"
        :icon="RotateCcw"
        label="Show the whole chart"
        @click="zoomTo(0, 100)"
      />
      <UiButton
        :icon="ZoomIn"
        label="Zoom in (or Ctrl and the wheel; drag to move)"
        @click="zoomTo(0.75 * zoom.start + 0.25 * zoom.end, 0.25 * zoom.start + 0.75 * zoom.end)"
      />
    </div>
  </div>
</template>

<style scoped>
.chart {
  position: relative;
  height: 100%;
}
.cursor {
  position: absolute;
  bottom: 40px;
  border-left: 1px solid var(--text);
  opacity: 0.55;
  pointer-events: none;
}
.tools {
  position: absolute;
  right: 0;
  bottom: -6px;
  display: flex;
  gap: 4px;
  opacity: 0;
}
.chart:hover .tools,
.tools:focus-within {
  opacity: 1;
}
</style>

<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, useTemplateRef } from 'vue'
import { apparentSize } from '../../../solver/results/camera'
import type { Scene } from '../../../solver/results/scene/scene'

const props = defineProps<{ scenes: readonly Scene[] }>()
const { width, height } = useElementSize(useTemplateRef('grid'))

/** As many columns as show the model largest, once captions, notes and legends have their room. */
const columns = computed(() => {
  const [first] = props.scenes
  if (!first) return 1
  const seen = apparentSize(first)
  const scaleWith = (count: number): number =>
    Math.min(
      (width.value / count - (first.legend ? 120 : 40)) / seen.width,
      (height.value / Math.ceil(props.scenes.length / count) - 85) / seen.height,
    )
  return props.scenes.map((_, i) => i + 1).reduce((best, count) => (scaleWith(count) > scaleWith(best) ? count : best))
})
</script>

<template>
  <div ref="grid" class="grid" :style="{ gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` }"><slot /></div>
</template>

<style scoped>
.grid {
  position: relative;
  display: grid;
  grid-auto-rows: minmax(0, 1fr);
  gap: 1px;
  min-height: 0;
  overflow: hidden;
  background: var(--canvas);
}
.grid > :deep(figure) {
  outline: 1px solid var(--border);
}
</style>

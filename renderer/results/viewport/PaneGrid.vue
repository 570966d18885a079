<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, useTemplateRef, watch } from 'vue'
import { apparentSize } from '../../../solver/results/camera'
import type { Scene } from '../../../solver/results/scene/scene'

const props = defineProps<{ scenes: readonly Scene[] }>()
const { width, height } = useElementSize(useTemplateRef('grid'))
const emit = defineEmits<{ stacked: [aspect: number] }>()

/** Pixels that a pane's caption, notes and margins take. */
const FURNITURE = { width: 128, height: 85 }
watch(
  () => (height.value / (props.scenes.length || 1) - FURNITURE.height) / (width.value - FURNITURE.width),
  (aspect) => width.value > FURNITURE.width && emit('stacked', aspect),
)

/** As many columns as show the model largest, once captions, notes and legends have their room. */
const columns = computed(() => {
  const [first] = props.scenes
  if (!first) return 1
  const seen = apparentSize(first)
  const scaleWith = (count: number): number =>
    Math.min(
      (width.value / count - (first.legend ? 90 : 0) - 2 * first.margin) / seen.width,
      (height.value / Math.ceil(props.scenes.length / count) - FURNITURE.height) / seen.height,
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
/* Panes keep the same room for notes, and so the same scale, unless none has any. */
.grid:not(:has(.notes:not(:empty))) :deep(.notes) {
  height: 0;
}
</style>

<script setup lang="ts">
import { computed } from 'vue'
import { toPixels, type Projection } from '../../../solver/results/camera'
import { formatPosition, type Display } from '../../../solver/results/display'
import { formatNumber, withUnit } from '../../../solver/results/format'
import type { Reading } from '../../../solver/results/probe'
import type { Scene } from '../../../solver/results/scene/scene'
import { diagonalOf } from '../../../solver/results/space'

const props = defineProps<{ reading: Reading; scene: Scene; projection: Projection; display: Display }>()

const pixel = computed(() => toPixels(props.projection, props.reading.drawnAt))

const place = computed(() => {
  const { reading, scene, display } = props
  const position = formatPosition(reading.at.slice(0, scene.dimension), diagonalOf(scene.box), display)
  return reading.member ? `${reading.member} at ${position}` : position
})
</script>

<template>
  <div class="probe" :style="{ left: `${pixel[0]}px`, top: `${pixel[1]}px` }">
    <div
      class="tip"
      :class="{ left: pixel[0] > projection.width - 170, below: pixel[1] < 60 }"
      role="status"
      data-probe
    >
      <strong v-if="reading.value !== undefined">{{ withUnit(formatNumber(reading.value), scene.unit) }}</strong>
      <span class="muted">{{ place }}</span>
    </div>
  </div>
</template>

<style scoped>
.probe {
  position: absolute;
  z-index: 2;
  width: 9px;
  height: 9px;
  margin: -4.5px;
  border: 2px solid #fff;
  border-radius: 50%;
  background: #1b2130;
  box-shadow: 0 0 0 1px #1b2130;
  pointer-events: none;
}
.tip {
  position: absolute;
  bottom: 10px;
  left: 10px;
  display: grid;
  padding: 4px 8px;
  border-radius: var(--radius);
  background: var(--surface-raised);
  box-shadow: var(--shadow);
  font-size: var(--text-small);
  white-space: nowrap;
}
.left {
  right: 10px;
  left: auto;
}
.below {
  top: 10px;
  bottom: auto;
}
</style>

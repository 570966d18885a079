<!-- What follows the pointer. It is no canvas, since the whole of one is composited again at each change. -->
<script setup lang="ts">
import { computed } from 'vue'
import { toPixel } from '../../solver/drawing/camera'
import type { Vec } from '../../solver/drawing/plane'
import { LABEL_SIZE } from '../../solver/drawing/primitives'
import type { Shape } from '../../solver/drawing/scene'
import { useCamera } from './camera-store'
import type { Snap } from './snapping'

const props = defineProps<{
  /** A run of one position is a dot. */
  runs: readonly (readonly Vec[])[]
  hovered?: Shape
  snap?: Snap
}>()

const view = useCamera()
const pathOf = (run: readonly Vec[]): string =>
  `M${run.map((at) => toPixel(view.camera, at).join(' ')).join('L')}${run.length > 1 ? '' : 'h0'}`
const lines = computed(() =>
  props.runs
    .filter((run) => run.length > 1)
    .map(pathOf)
    .join(''),
)
const dots = computed(() =>
  props.runs
    .filter((run) => run.length === 1)
    .map(pathOf)
    .join(''),
)
</script>

<template>
  <svg aria-hidden="true">
    <path
      v-if="hovered"
      class="hovered"
      :class="hovered.kind"
      :d="pathOf(hovered.run) + (hovered.kind === 'face' ? 'Z' : '')"
    />
    <path :d="lines" />
    <path class="dots" :d="dots" />
    <g v-if="snap" :transform="`translate(${toPixel(view.camera, snap.at).join(' ')})`">
      <path v-if="snap.kind === 'grid' || snap.kind === 'free'" class="dots" d="M0 0h0" />
      <template v-else>
        <rect x="-5" y="-5" width="10" height="10" />
        <text x="11" y="19" :font-size="LABEL_SIZE">{{ snap.name ?? snap.kind }}</text>
      </template>
    </g>
  </svg>
</template>

<style scoped>
svg {
  position: absolute;
  width: 100%;
  height: 100%;
  fill: none;
  stroke: var(--ink-selected);
  stroke-width: 1.5;
  stroke-linecap: round;
  stroke-linejoin: round;
  pointer-events: none;
  will-change: transform;
}
.dots {
  stroke-width: 6;
}
.hovered {
  stroke-opacity: 0.55;
}
.point {
  stroke-width: 10;
}
.curve {
  stroke-width: 3;
}
.region,
.face {
  fill: var(--ink-selected);
  fill-opacity: 0.08;
}
rect {
  fill: var(--canvas);
}
text {
  fill: var(--ink-selected);
  font-weight: 500;
  stroke: none;
}
</style>

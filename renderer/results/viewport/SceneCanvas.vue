<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, onBeforeUnmount, shallowRef, useTemplateRef, watch, watchPostEffect } from 'vue'
import type { Point } from '../../../solver/model/values'
import { fromPixel, project } from '../../../solver/results/camera'
import type { Display } from '../../../solver/results/display'
import { annotationMarkup } from '../../../solver/results/figure/annotations'
import { shapeMarkup } from '../../../solver/results/figure/figure'
import { probeOf } from '../../../solver/results/probe'
import type { Scene } from '../../../solver/results/scene/scene'
import type { Camera } from '../../../solver/results/view'
import { palette } from '../palette'
import { afterKey, fitted, orbited, panned, zoomed } from './navigation'
import { canPaint, Painter } from './painter'
import ProbeTip from './ProbeTip.vue'

const props = defineProps<{ scene: Scene; display: Display; picking?: boolean }>()
const camera = defineModel<Camera>('camera', { required: true })
const emit = defineEmits<{ pick: [at: Point] }>()

const frame = useTemplateRef('frame')
const canvas = useTemplateRef('canvas')
const { width, height } = useElementSize(frame)
const ready = computed(() => width.value >= 1 && height.value >= 1)
const projection = computed(() =>
  project(props.scene, { width: Math.floor(width.value), height: Math.floor(height.value) }, camera.value),
)
const sight = computed(() => ({ subject: props.scene, projection: projection.value, camera: camera.value }))

const painter = new Painter()
watchPostEffect(() => {
  if (canvas.value && ready.value) painter.paint(canvas.value, props.scene, projection.value, palette.value)
})
onBeforeUnmount(() => painter.dispose())

/** Built from escaped text only. Without WebGL it holds the shapes too. */
const markup = computed(() => {
  if (!ready.value) return ''
  const shapes = canPaint(props.scene) ? '' : shapeMarkup(props.scene, projection.value, palette.value, 1)
  return shapes + annotationMarkup(props.scene, projection.value, palette.value)
})

const pointer = shallowRef<readonly [x: number, y: number]>()
const probe = computed(() => probeOf(props.scene, projection.value))
const reading = computed(() => pointer.value && probe.value(...pointer.value))
watch(camera, () => (pointer.value = undefined))

/** How far the pointer has moved since its button went down. */
let dragged: number | undefined

function press(event: PointerEvent): void {
  frame.value?.setPointerCapture(event.pointerId)
  dragged = 0
}

function move(event: PointerEvent): void {
  if (dragged === undefined) {
    pointer.value = [event.offsetX, event.offsetY]
    return
  }
  dragged += Math.hypot(event.movementX, event.movementY)
  const pans = projection.value.plan || event.shiftKey || event.buttons !== 1
  camera.value = (pans ? panned : orbited)(sight.value, event.movementX, event.movementY)
}

function release({ offsetX, offsetY }: PointerEvent): void {
  if (props.picking && dragged !== undefined && dragged < 4) {
    const beside = projection.value.plan ? fromPixel(projection.value, offsetX, offsetY) : undefined
    const at = probe.value(offsetX, offsetY)?.at ?? (beside && ([beside[0], beside[1], 0] as const))
    if (at) emit('pick', at)
  }
  dragged = undefined
}

function wheel({ deltaY, offsetX, offsetY }: WheelEvent): void {
  camera.value = zoomed(sight.value, Math.exp(-deltaY / 600), offsetX, offsetY)
}

function key(event: KeyboardEvent): void {
  const moved = afterKey(sight.value, event)
  if (!moved) return
  event.preventDefault()
  event.stopPropagation()
  camera.value = moved
}
</script>

<template>
  <div
    ref="frame"
    class="scene"
    :class="{ picking }"
    tabindex="0"
    role="application"
    :aria-label="`${scene.title}. Arrow keys move the view, plus and minus zoom, 0 fits.`"
    @pointerdown="press"
    @pointermove="move"
    @pointerup="release"
    @pointercancel="dragged = undefined"
    @pointerleave="pointer = undefined"
    @wheel.prevent="wheel"
    @dblclick="camera = fitted(camera)"
    @contextmenu.prevent
    @keydown="key"
  >
    <canvas ref="canvas" :style="{ width: `${projection.width}px`, height: `${projection.height}px` }" />
    <svg width="100%" height="100%" v-html="markup" />
    <ProbeTip v-if="reading" :reading :scene :projection :display />
  </div>
</template>

<style scoped>
.scene {
  position: relative;
  min-width: 0;
  min-height: 0;
  cursor: grab;
  touch-action: none;
  user-select: none;
}
.scene:active {
  cursor: grabbing;
}
.scene.picking {
  cursor: crosshair;
}
canvas,
svg {
  position: absolute;
  top: 0;
  left: 0;
  pointer-events: none;
}
</style>

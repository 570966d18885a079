<script setup lang="ts">
import { useResizeObserver } from '@vueuse/core'
import { computed, useTemplateRef, watch } from 'vue'
import { drawScene } from '../../solver/drawing/draw-scene'
import type { Pixel } from '../../solver/drawing/primitives'
import { CONDITIONS, startsWith } from '../editing/keys'
import { useLayout } from '../stores/layout'
import { useSelection } from '../stores/selection'
import { useSurvey } from '../stores/survey'
import { useCamera } from './camera-store'
import { paintGrid } from './layers/grid'
import { paintHandles } from './layers/handles'
import { paintCondition, paintHighlight } from './layers/highlight'
import { freshSheet, paint, paintOnChange, usePalette, type Sheet } from './layers/paint'
import { shapesNamed } from './picking'
import { usePointer } from './pointer'
import PointerMarks from './PointerMarks.vue'
import { useSketcher } from './store'

const PAN_KEYS: Record<string, Pixel> = {
  ArrowLeft: [40, 0],
  ArrowRight: [-40, 0],
  ArrowUp: [0, 40],
  ArrowDown: [0, -40],
}

const [layout, selection, survey, view, sketcher] = [
  useLayout(),
  useSelection(),
  useSurvey(),
  useCamera(),
  useSketcher(),
]
const { hovered, drag, handles, down, move, up, cancel } = usePointer()
const surface = useTemplateRef('surface')
const drawing = useTemplateRef('drawing')
const marks = useTemplateRef('marks')
const palette = usePalette()
const marked = computed(() => shapesNamed(survey.scene, selection.marked))
const wantsPosition = computed(() => Boolean(sketcher.tool ?? (sketcher.request && !sketcher.request.targets)))

watch(
  () => survey.scene,
  () => (hovered.value = undefined),
)
useResizeObserver(
  surface,
  ([
    {
      contentRect: { width, height },
    },
  ]) => width && height && (view.size = { width, height }),
)

/** The canvas keeps its size until it is painted again, so that it is never seen stretched. */
function sheetOn(canvas: HTMLCanvasElement): Sheet {
  Object.assign(canvas.style, { width: `${view.size.width}px`, height: `${view.size.height}px` })
  return freshSheet(canvas, view.size, view.camera, palette.value)
}

// The model and the selection have a canvas each, so that a large model is seldom painted.
paintOnChange(() => {
  if (!drawing.value) return
  // Nothing under an opaque canvas has to be composited.
  drawing.value.getContext('2d', { alpha: false })
  const sheet = sheetOn(drawing.value)
  sheet.context.fillStyle = palette.value.paper
  sheet.context.fillRect(0, 0, sheet.width, sheet.height)
  const { scene } = survey
  const { names, captions } = layout.preferences
  if (!scene.projected) paintGrid(sheet, view.gridStep)
  paint(sheet, drawScene(scene, { ...sheet, names, captions }))
})

paintOnChange(() => {
  if (!marks.value) return
  const sheet = sheetOn(marks.value)
  const { scene } = survey
  paintHighlight(sheet, marked.value, palette.value.selected)
  if (selection.key?.length === 3 && startsWith(selection.key, CONDITIONS))
    paintCondition(sheet, scene, selection.key[2] as number)
  paintHandles(sheet, handles.value)
})

const preview = computed(() => {
  const { tool, cursor, spots } = sketcher
  const points = [...spots, ...(cursor ? [cursor] : [])].map(({ at }) => at)
  if (tool && points.length) return [...tool.preview(points, sketcher.context), ...spots.map(({ at }) => [at])]
  return drag.value && cursor ? drag.value.preview(cursor.at) : []
})

function zoom(event: WheelEvent): void {
  const notches = event.deltaY / (event.deltaMode ? 3 : 100)
  view.zoom(1.2 ** -Math.max(-3, Math.min(3, notches)), [event.offsetX, event.offsetY])
}

function press(event: KeyboardEvent): void {
  if (PAN_KEYS[event.key]) view.pan(PAN_KEYS[event.key])
  else if (event.key === 'Enter' && sketcher.request) sketcher.use()
  else if (event.key === 'Escape' && drag.value) {
    cancel()
    event.stopPropagation()
  }
}
</script>

<template>
  <div
    ref="surface"
    class="surface"
    :class="{ aiming: wantsPosition, pointing: hovered }"
    role="application"
    aria-label="Drawing"
    :aria-busy="survey.isBusy"
    tabindex="0"
    :data-camera="JSON.stringify(view.camera)"
    @pointerdown="down"
    @pointermove="move"
    @pointerup="up"
    @pointercancel="cancel"
    @pointerleave="cancel"
    @mousedown="sketcher.tool && $event.preventDefault()"
    @wheel.prevent="zoom"
    @contextmenu.prevent
    @keydown="press"
  >
    <canvas ref="drawing" />
    <canvas ref="marks" :class="{ lifted: drag?.snaps }" />
    <PointerMarks
      :runs="preview"
      :hovered="hovered"
      :snap="wantsPosition || drag?.snaps ? sketcher.cursor : undefined"
    />
  </div>
</template>

<style scoped>
.surface {
  position: absolute;
  inset: 0;
  outline: none;
  background: var(--canvas);
  touch-action: none;
}
.surface:focus-visible::after {
  position: absolute;
  inset: 0;
  border: 1px solid color-mix(in srgb, var(--accent) 55%, transparent);
  content: '';
  pointer-events: none;
}
canvas {
  position: absolute;
}
/* The preview stands for the selection while that is dragged. */
.lifted {
  opacity: 0;
}
.aiming {
  cursor: crosshair;
}
.pointing {
  cursor: pointer;
}
</style>

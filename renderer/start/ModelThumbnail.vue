<script setup lang="ts">
import { useElementSize, useElementVisibility } from '@vueuse/core'
import { Grid3x3 } from 'lucide-vue-next'
import { shallowRef, useTemplateRef, watch, watchPostEffect } from 'vue'
import { fitCamera } from '../../solver/drawing/camera'
import { drawScene } from '../../solver/drawing/draw-scene'
import type { Scene } from '../../solver/drawing/scene'
import type { Project } from '../../solver/model/project'
import { surveyInWorker } from '../inspection/client'
import { freshSheet, paint, usePalette } from '../sketcher/layers/paint'

const props = defineProps<{ project: Project }>()

/** The drawing is laid out this much larger and then shrunk, which makes its symbols smaller. */
const SHRINK = 1.9

const frame = useTemplateRef('frame')
const canvas = useTemplateRef('canvas')
const { width, height } = useElementSize(frame)
const isVisible = useElementVisibility(frame)
const palette = usePalette()
const scene = shallowRef<Scene>()

watch(
  isVisible,
  async () =>
    (scene.value = (
      await surveyInWorker({ project: props.project, units: 'SI', plan: false, files: new Map() })
    ).scene),
  { once: true },
)

watchPostEffect(() => {
  if (!canvas.value || !scene.value?.box || !width.value) return
  const size = { width: SHRINK * width.value, height: SHRINK * height.value }
  const sheet = freshSheet(
    canvas.value,
    size,
    fitCamera(scene.value.box, size, scene.value.fills.length ? 30 : 54),
    palette.value,
  )
  const glyphs = scene.value.glyphs.filter(
    (glyph) => glyph.kind !== 'probe' && (glyph.kind !== 'note' || glyph.direction),
  )
  paint(sheet, drawScene({ ...scene.value, glyphs }, { ...sheet, names: false, captions: false }))
})
</script>

<template>
  <div ref="frame" class="thumbnail" aria-hidden="true">
    <Grid3x3 v-if="scene && !scene.box" :size="28" class="muted" />
    <canvas ref="canvas" />
  </div>
</template>

<style scoped>
.thumbnail {
  position: relative;
  display: grid;
  background: var(--canvas);
  place-items: center;
}
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
}
</style>

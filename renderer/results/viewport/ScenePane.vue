<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, useTemplateRef } from 'vue'
import type { Point } from '../../../solver/model/values'
import type { Display } from '../../../solver/results/display'
import { legendMarkup } from '../../../solver/results/figure/legend'
import { heading } from '../../../solver/results/format'
import type { Scene } from '../../../solver/results/scene/scene'
import type { Camera } from '../../../solver/results/view'
import { palette } from '../palette'
import SceneCanvas from './SceneCanvas.vue'

const props = defineProps<{ scene: Scene; display: Display; subtitle?: string; picking?: boolean }>()
const camera = defineModel<Camera>('camera', { required: true })
defineEmits<{ pick: [at: Point] }>()

const { height } = useElementSize(useTemplateRef('body'))
const legendHeight = computed(() => Math.max(80, Math.min(380, height.value - 12)))
const legend = computed(() => props.scene.legend && legendMarkup(props.scene.legend, legendHeight.value, palette.value))
</script>

<template>
  <figure class="pane" :data-pane="scene.title">
    <figcaption>
      <strong class="truncate" :title="subtitle">{{ subtitle ?? scene.title }}</strong>
      <span class="muted truncate unit">{{ subtitle ? heading(scene.title, scene.unit) : scene.unit }}</span>
      <slot />
    </figcaption>
    <div ref="body" class="body">
      <SceneCanvas v-model:camera="camera" class="picture" :scene :display :picking @pick="$emit('pick', $event)" />
      <div v-if="legend" class="legend">
        <svg role="group" aria-label="Legend" :height="legendHeight" data-legend v-html="legend" />
      </div>
    </div>
    <p class="muted notes" :title="scene.notes.join(' ')">{{ scene.notes.join(' ') }}</p>
  </figure>
</template>

<style scoped>
.pane {
  container-type: inline-size;
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
  margin: 0;
  overflow: hidden;
  background: var(--canvas);
}
figcaption {
  display: flex;
  flex: none;
  align-items: center;
  gap: 6px;
  height: 30px;
  padding: 2px 4px 0 12px;
}
strong {
  font-weight: 600;
}
.unit {
  flex: 1 1 36px;
}
.body {
  display: flex;
  flex: 1;
  min-height: 0;
}
.picture {
  flex: 1;
}
.legend {
  position: relative;
  flex: none;
  width: 90px;
}
.legend svg {
  position: absolute;
  top: 50%;
  left: 4px;
  width: 86px;
  overflow: visible;
  transform: translateY(-50%);
}
.notes {
  display: grid;
  flex: none;
  align-items: end;
  height: 32px;
  padding: 0 12px 5px;
  overflow: hidden;
  font-size: 11px;
  line-height: 13px;
}
@container (min-width: 600px) {
  .notes {
    height: 18px;
    padding-bottom: 3px;
    line-height: 15px;
  }
}
</style>

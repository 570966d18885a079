<script setup lang="ts">
import { Maximize2 } from 'lucide-vue-next'
import { computed } from 'vue'
import type { Point } from '../../solver/model/values'
import type { Picture } from '../../solver/results/result'
import UiButton from '../controls/UiButton.vue'
import FrameBar from './FrameBar.vue'
import ClipBar from './toolbar/ClipBar.vue'
import { useViewer, type Pane } from './viewer'
import PaneGrid from './viewport/PaneGrid.vue'
import ScenePane from './viewport/ScenePane.vue'

defineProps<{ picture: Picture }>()
const { panes, camera, display, picked, frame, sideBySide, problem, look, aspect, change } = useViewer()
const scenes = computed(() => panes.value.map(({ scene }) => scene))

function pick(at: Point): void {
  const [from] = picked.value ?? []
  picked.value = from ? undefined : [at]
  change({ cut: { from: [...(from ?? at)], to: [...at] } })
}

function enlarge(pane: Pane): void {
  frame.value = pane.frame
  sideBySide.value = false
  change({ quantity: pane.quantity })
}
</script>

<template>
  <div class="stage" @keydown.esc="picked = undefined">
    <p v-if="problem" class="hint" role="alert">The picture could not be loaded. {{ problem }}</p>
    <p v-else-if="picked" class="hint" role="status">
      Click the {{ picked.length ? 'end' : 'start' }} of the cut line.
    </p>
    <PaneGrid :scenes @stacked="aspect = $event">
      <ScenePane
        v-for="(pane, i) in panes"
        :key="i"
        v-model:camera="camera"
        :scene="pane.scene"
        :subtitle="pane.subtitle"
        :display
        :picking="Boolean(picked)"
        @pick="pick"
      >
        <UiButton
          v-if="panes.length > 1"
          kind="quiet"
          :icon="Maximize2"
          :label="`Enlarge ${pane.subtitle ?? pane.scene.title}`"
          @click="enlarge(pane)"
        />
      </ScenePane>
      <ClipBar v-if="look.clip" :model-value="look.clip" @update:model-value="change({ clip: $event })" />
    </PaneGrid>
    <FrameBar v-if="picture.frames.length > 1 || picture.motion === 'mode' || picture.motion === 'phase'" :picture />
  </div>
</template>

<style scoped>
.stage {
  position: relative;
  display: grid;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
  height: 100%;
}
.hint {
  position: absolute;
  z-index: 3;
  top: 8px;
  left: 50%;
  padding: 4px 12px;
  border-radius: var(--radius-large);
  background: var(--surface-raised);
  box-shadow: var(--shadow);
  transform: translateX(-50%);
  pointer-events: none;
}
</style>

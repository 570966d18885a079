<script setup lang="ts">
import { ChevronLeft, ChevronRight, LayoutGrid, Pause, Play } from 'lucide-vue-next'
import { computed } from 'vue'
import type { Picture } from '../../solver/results/result'
import { frameTitle } from '../../solver/results/scene/defaults'
import UiButton from '../controls/UiButton.vue'
import UiSelect from '../controls/UiSelect.vue'
import { useViewer } from './viewer'

const props = defineProps<{ picture: Picture }>()
const { frame, playing, phase, sideBySide, display } = useViewer()

const last = computed(() => props.picture.frames.length - 1)
const options = computed(() =>
  props.picture.frames.map((one, value) => ({ value, label: frameTitle(one, display.value) })),
)
const degrees = computed({
  get: () => Math.round(((phase.value ?? 0) * 180) / Math.PI),
  set: (angle) => {
    playing.value = false
    phase.value = angle ? (angle * Math.PI) / 180 : undefined
  },
})
</script>

<template>
  <div class="bar" role="group" aria-label="Frames">
    <UiButton
      v-if="picture.motion !== 'none'"
      :icon="playing ? Pause : Play"
      :label="playing ? 'Pause' : 'Animate'"
      :pressed="playing"
      @click="playing = !playing"
    />
    <template v-if="last">
      <UiButton kind="quiet" :icon="ChevronLeft" label="Previous frame" :disabled="!frame" @click="frame--" />
      <UiSelect v-model="frame" class="frames" label="Frame" :options />
      <UiButton kind="quiet" :icon="ChevronRight" label="Next frame" :disabled="frame === last" @click="frame++" />
      <input
        v-model.number="frame"
        type="range"
        :max="last"
        aria-label="Scrub through the frames"
        :aria-valuetext="options[frame].label"
      />
    </template>
    <span v-else class="truncate only">{{ options[0].label }}</span>
    <label v-if="picture.motion === 'phase'" class="phase">
      <span class="muted">Phase</span>
      <input v-model.number="degrees" type="range" max="360" step="5" />
      <span class="angle">{{ degrees }}°</span>
    </label>
    <UiButton
      v-if="last"
      kind="quiet"
      :icon="LayoutGrid"
      label="Frames side by side"
      :pressed="sideBySide"
      @click="sideBySide = !sideBySide"
    />
  </div>
</template>

<style scoped>
.bar {
  display: flex;
  align-items: center;
  gap: 4px;
  padding: 6px 8px;
  border-top: 1px solid var(--border);
}
.frames {
  max-width: 240px;
}
input {
  flex: 1;
  min-width: 40px;
  margin: 0 6px;
}
.only {
  flex: 1;
  padding-left: 6px;
}
.phase {
  display: flex;
  flex: 0 1 190px;
  align-items: center;
  min-width: 120px;
  padding-left: 6px;
}
.angle {
  width: 32px;
}
</style>

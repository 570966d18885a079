<script setup lang="ts">
import { FlipHorizontal2 } from 'lucide-vue-next'
import { AXES } from '../../../solver/results/space'
import type { Clip } from '../../../solver/results/view'
import UiButton from '../../controls/UiButton.vue'
import UiSegmented from '../../controls/UiSegmented.vue'

const clip = defineModel<Clip>({ required: true })
const axes = AXES.map((value) => ({ value, label: value }))
</script>

<template>
  <div class="clip" role="group" aria-label="Clip plane">
    <UiSegmented
      :model-value="clip.axis"
      label="Normal"
      :options="axes"
      @update:model-value="clip = { ...clip, axis: $event }"
    />
    <input
      type="range"
      max="1"
      step="0.01"
      aria-label="Position"
      :value="clip.at"
      @input="clip = { ...clip, at: ($event.target as HTMLInputElement).valueAsNumber }"
    />
    <UiButton
      kind="quiet"
      :icon="FlipHorizontal2"
      label="Keep the other side"
      :pressed="Boolean(clip.flip)"
      @click="clip = { ...clip, flip: !clip.flip }"
    />
  </div>
</template>

<style scoped>
.clip {
  position: absolute;
  bottom: 30px;
  left: 50%;
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 4px;
  border-radius: var(--radius-large);
  background: var(--surface-raised);
  box-shadow: var(--shadow);
  transform: translateX(-50%);
}
input {
  width: 130px;
}
</style>

<script setup lang="ts">
import { FlipHorizontal2, Scissors } from 'lucide-vue-next'
import { AXES } from '../../../solver/results/space'
import type { Clip } from '../../../solver/results/view'
import UiButton from '../../controls/UiButton.vue'
import UiSegmented from '../../controls/UiSegmented.vue'

const clip = defineModel<Clip | undefined>({ required: true })
const axes = AXES.map((value) => ({ value, label: value }))
</script>

<template>
  <UiButton
    kind="quiet"
    :icon="Scissors"
    label="Clip plane"
    :pressed="Boolean(clip)"
    @click="clip = clip ? undefined : { axis: 'y', at: 0.5 }"
  />
  <template v-if="clip">
    <UiSegmented
      :model-value="clip.axis"
      label="Normal of the clip plane"
      :options="axes"
      @update:model-value="clip = { ...clip, axis: $event }"
    />
    <input
      type="range"
      max="1"
      step="0.01"
      aria-label="Position of the clip plane"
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
  </template>
</template>

<style scoped>
input {
  width: 84px;
}
</style>

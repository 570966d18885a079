<script setup lang="ts">
import { Scissors } from 'lucide-vue-next'
import type { Clip } from '../../../solver/results/view'
import UiButton from '../../controls/UiButton.vue'

const clip = defineModel<Clip | undefined>({ required: true })
</script>

<template>
  <UiButton
    kind="quiet"
    :icon="Scissors"
    label="Clip plane"
    :pressed="Boolean(clip)"
    @click="clip = clip ? undefined : { axis: 'y', at: 0.5 }"
  />
</template>

<script setup lang="ts">
import { AXES } from '../../../solver/results/space'
import type { View } from '../../../solver/results/view'
import NumberInput from '../toolbar/NumberInput.vue'
import { useViewer } from '../viewer'

const props = defineProps<{ cut: NonNullable<View['cut']>; dimension: number }>()
const { display, picked, change } = useViewer()

function move(end: 'from' | 'to', axis: number, value = 0): void {
  picked.value = undefined
  change({ cut: { ...props.cut, [end]: props.cut[end].with(axis, value) } })
}
</script>

<template>
  <div v-for="(end, i) in ['from', 'to'] as const" :key="end" class="end">
    <span class="muted">{{ 'AB'[i] }}</span>
    <NumberInput
      v-for="(name, axis) in AXES.slice(0, dimension)"
      :key="name"
      :aria-label="`${name} of ${'AB'[i]}`"
      :model-value="cut[end][axis]"
      :factor="display.factor('length')"
      @update:model-value="move(end, axis, $event)"
    />
    <span class="muted">{{ display.unit('length') }}</span>
  </div>
</template>

<style scoped>
.end {
  display: flex;
  align-items: center;
  gap: 6px;
  margin-top: 4px;
}
input {
  flex: 1;
  width: 0;
}
</style>

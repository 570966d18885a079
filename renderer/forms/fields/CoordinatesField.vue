<script setup lang="ts">
import { computed } from 'vue'
import { entriesAt } from '../../editing/keys'
import { Ruler, type PositionInput } from '../../editing/sketch'
import { useDocument } from '../../stores/document'
import type { FieldProps } from '../field'
import PickButton from './PickButton.vue'
import TextField from './TextField.vue'

const props = defineProps<FieldProps>()
const value = defineModel<unknown>()

const document = useDocument()
const parts = computed(() => (Array.isArray(value.value) ? (value.value as unknown[]) : []))
const isSpatial = computed(
  () =>
    parts.value.length > 2 ||
    /\bz\b/.test(props.node.description ?? '') ||
    entriesAt(document.project, ['geometry', 'solids']).length > 0 ||
    Boolean(document.project.mesh?.file),
)
const axes = computed(() => (isSpatial.value ? ['x', 'y', 'z'] : ['x', 'y']))

function set(axis: number, part: unknown): void {
  const [x, y, z] = [0, 1, 2].map((i) => (i === axis ? part : parts.value[i]))
  const isCleared = part === undefined && axis < 2 && !props.required
  value.value = isCleared ? undefined : [x ?? 0, y ?? 0, ...(z === undefined ? [] : [z])]
}

function pickPosition(position: PositionInput): void {
  value.value = [...new Ruler(document.project).coordinates(position).slice(0, 2), ...parts.value.slice(2)]
}
</script>

<template>
  <div class="form-line">
    <div class="form grow">
      <div v-for="(axis, i) in axes" :key="axis" class="form-line">
        <span class="form-label axis">{{ axis }}</span>
        <TextField
          :node="{ kind: 'quantity', dimension: node.dimension }"
          :path="path"
          :label="`${label} ${axis}`"
          :model-value="parts[i]"
          @update:model-value="set(i, $event)"
        />
      </div>
    </div>
    <PickButton
      v-if="node.dimension === 'length'"
      :label="label"
      :request="{ field: path.join(), prompt: `Click to place: ${label}`, pickPosition }"
    />
  </div>
</template>

<style scoped>
.axis {
  width: 10px;
}
</style>

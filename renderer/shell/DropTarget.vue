<script setup lang="ts">
import { useEventListener } from '@vueuse/core'
import { ref } from 'vue'
import { takeDropped } from '../session/imports'
import { useNotices } from '../stores/notices'

const isOver = ref(false)

useEventListener(window, 'dragover', (event) => {
  if (!event.dataTransfer?.types.includes('Files')) return
  event.preventDefault()
  isOver.value = true
})
useEventListener(window, 'dragleave', (event) => (isOver.value &&= event.relatedTarget !== null))
useEventListener(window, 'drop', (event) => {
  const file = event.dataTransfer?.files[0]
  isOver.value = false
  if (!file) return
  event.preventDefault()
  takeDropped(file).catch(useNotices().report)
})
</script>

<template>
  <div v-if="isOver" class="drop">Drop a project to open it, or a DXF drawing or Gmsh mesh to import it</div>
</template>

<style scoped>
.drop {
  position: fixed;
  z-index: 50;
  inset: 10px;
  display: grid;
  border: 2px dashed var(--accent);
  border-radius: var(--radius-large);
  background: color-mix(in srgb, var(--accent-soft) 88%, transparent);
  color: var(--accent);
  font-size: 16px;
  font-weight: 600;
  place-content: center;
  pointer-events: none;
}
</style>

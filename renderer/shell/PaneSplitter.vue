<script setup lang="ts">
const props = defineProps<{ label: string; min: number; max: number; side: 'left' | 'right' }>()
const width = defineModel<number>({ required: true })

function resize(by: number): void {
  width.value = Math.max(props.min, Math.min(props.max, width.value + (props.side === 'left' ? by : -by)))
}

function drag(event: PointerEvent): void {
  const splitter = event.currentTarget as HTMLElement
  if (splitter.hasPointerCapture(event.pointerId)) resize(event.clientX - splitter.getBoundingClientRect().left)
}
</script>

<template>
  <div
    class="splitter"
    role="separator"
    aria-orientation="vertical"
    tabindex="0"
    :aria-label="label"
    :aria-valuenow="width"
    :aria-valuemin="min"
    :aria-valuemax="max"
    @pointerdown="($event.currentTarget as HTMLElement).setPointerCapture($event.pointerId)"
    @pointermove="drag"
    @keydown.left="resize(-16)"
    @keydown.right="resize(16)"
  />
</template>

<style scoped>
.splitter {
  position: relative;
  z-index: 2;
  flex: none;
  width: 1px;
  background: var(--border);
  cursor: col-resize;
  touch-action: none;
  user-select: none;
}
.splitter::after {
  position: absolute;
  inset: 0 -3px;
  content: '';
}
.splitter:hover {
  background: var(--accent);
}
</style>

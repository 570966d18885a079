<script setup lang="ts">
import { X } from 'lucide-vue-next'
import { DialogContent, DialogDescription, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui'
import UiButton from './UiButton.vue'

withDefaults(defineProps<{ title: string; description?: string; width?: number }>(), { description: '', width: 440 })
const emit = defineEmits<{ close: [] }>()
</script>

<template>
  <DialogRoot open @update:open="emit('close')">
    <DialogPortal>
      <DialogOverlay class="dialog-overlay" />
      <DialogContent class="dialog" :style="{ width: `${width}px` }">
        <header>
          <DialogTitle class="dialog-title">{{ title }}</DialogTitle>
          <DialogDescription class="muted">{{ description }}</DialogDescription>
        </header>
        <div v-if="$slots.default" class="dialog-body"><slot /></div>
        <footer v-if="$slots.footer"><slot name="footer" /></footer>
        <UiButton class="dialog-close" kind="quiet" :icon="X" label="Close" @click="emit('close')" />
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.dialog-overlay {
  position: fixed;
  z-index: 30;
  inset: 0;
  background: rgb(10 14 22 / 42%);
}
.dialog {
  position: fixed;
  z-index: 31;
  top: 12vh;
  left: 50%;
  display: flex;
  flex-direction: column;
  max-width: 94vw;
  max-height: 78vh;
  border-radius: var(--radius-large);
  outline: none;
  background: var(--surface);
  box-shadow: var(--shadow);
  transform: translateX(-50%);
}
.dialog > header {
  display: grid;
  gap: 2px;
  padding: 16px 44px 12px 18px;
}
.dialog-title {
  font-size: 15px;
  font-weight: 600;
}
.dialog-body {
  padding: 2px 18px 16px;
  overflow: auto;
}
.dialog > footer {
  display: flex;
  justify-content: flex-end;
  gap: 8px;
  padding: 12px 18px;
  border-top: 1px solid var(--border);
}
.dialog > .dialog-close {
  position: absolute;
  top: 13px;
  right: 12px;
}
</style>

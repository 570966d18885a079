<script setup lang="ts">
import { SplitterGroup, SplitterPanel, SplitterResizeHandle } from 'reka-ui'

defineProps<{ dockLabel: string; dockSize: number }>()
</script>

<template>
  <div class="layout">
    <div class="toolbar"><slot name="toolbar" /></div>
    <slot name="banner" />
    <SplitterGroup direction="horizontal" class="split">
      <template v-if="$slots.default">
        <SplitterPanel :order="1" :min-size="20"><slot /></SplitterPanel>
        <SplitterResizeHandle class="handle" :aria-label="`Resize ${dockLabel}`" :aria-valuenow="100 - dockSize" />
      </template>
      <SplitterPanel
        :key="String(!$slots.default)"
        :order="2"
        :default-size="$slots.default ? dockSize : 100"
        :min-size="15"
      >
        <section class="dock" :aria-label="dockLabel" tabindex="0"><slot name="dock" /></section>
      </SplitterPanel>
    </SplitterGroup>
  </div>
</template>

<style scoped>
.layout {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  height: 100%;
  min-height: 0;
  background: var(--surface);
}
.toolbar {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 4px;
  padding: 6px 8px;
  border-bottom: 1px solid var(--border);
}
.toolbar :deep(.divider) {
  width: 1px;
  height: 16px;
  margin: 0 4px;
  background: var(--border);
}
.toolbar :deep(.spacer) {
  flex: 1;
}
.split {
  flex: 1;
  min-height: 0;
}
.handle {
  width: 1px;
  background: var(--border);
}
.handle[data-state='hover'],
.handle[data-state='drag'] {
  background: var(--accent);
}
.dock {
  height: 100%;
  overflow-y: auto;
}
</style>

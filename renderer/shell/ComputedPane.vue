<script setup lang="ts">
/** A mesh or a result, with a banner once it is out of date; or what stands in its place while there is none. */
import { History } from 'lucide-vue-next'
import type { Component } from 'vue'
import UiButton from '../controls/UiButton.vue'
import type { Job } from '../stores/jobs'
import RunningJob from './RunningJob.vue'

defineProps<{
  /** What to say, if there is nothing to show. */
  missing?: { icon: Component; title: string; text: string }
  /** Why it is out of date, if it is. */
  stale?: string
  again: string
  job?: Job
  /** The job's curve is shown, even in front of an earlier result. */
  traces?: boolean
}>()
const emit = defineEmits<{ refresh: [] }>()
</script>

<template>
  <div class="pane">
    <RunningJob v-if="job && (missing || traces)" class="notice" :job :traces />
    <div v-else-if="missing" class="notice">
      <component :is="missing.icon" :size="30" class="muted" />
      <h2>{{ missing.title }}</h2>
      <p class="muted">{{ missing.text }}</p>
      <slot name="start" />
    </div>
    <template v-if="!missing">
      <div class="content" :inert="traces"><slot /></div>
      <div v-if="stale" class="stale" role="status">
        <History :size="15" />
        <span class="truncate">{{ stale }}</span>
        <UiButton :disabled="Boolean(job)" @click="emit('refresh')">{{ job ? 'Working…' : again }}</UiButton>
      </div>
      <slot v-else name="advice" />
    </template>
  </div>
</template>

<style scoped>
.pane {
  position: relative;
  display: flex;
  flex-direction: column;
}
.notice {
  position: absolute;
  z-index: 4;
  inset: 0;
  display: flex;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: 8px;
  padding: 24px;
  background: var(--canvas);
  text-align: center;
}
.notice :deep(h2) {
  font-size: 14px;
  font-weight: 600;
}
.notice > p {
  max-width: 420px;
  margin-bottom: 4px;
}
.content {
  flex: 1;
  min-height: 0;
}
.stale {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  padding: 4px 8px 4px 12px;
  background: var(--warning-soft);
}
.stale > svg,
.stale > span {
  color: var(--warning);
}
.stale > span {
  flex: 1;
}
</style>

<script setup lang="ts">
import { CircleAlert, Info, OctagonX, X } from 'lucide-vue-next'
import UiButton from '../controls/UiButton.vue'
import { useNotices, type Notice } from '../stores/notices'

const ICONS = { info: Info, warning: CircleAlert, error: OctagonX }

const notices = useNotices()

function answer(notice: Notice, run: () => unknown): unknown {
  notices.dismiss(notice)
  return run()
}
</script>

<template>
  <section class="notices" aria-label="Notices" aria-live="polite">
    <div v-for="notice in notices.shown" :key="notice.text" class="notice" :class="notice.tone">
      <component :is="ICONS[notice.tone ?? 'info']" :size="16" />
      <p>{{ notice.text }}</p>
      <UiButton v-for="{ label, run } in notice.actions" :key="label" @click="answer(notice, run)">{{
        label
      }}</UiButton>
      <UiButton kind="quiet" :icon="X" label="Dismiss" @click="notices.dismiss(notice)" />
    </div>
  </section>
</template>

<style scoped>
.notices {
  position: fixed;
  z-index: 20;
  bottom: 124px;
  left: 50%;
  display: grid;
  justify-items: center;
  gap: 6px;
  width: min(640px, 90vw);
  transform: translateX(-50%);
  pointer-events: none;
}
.notice {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 6px 6px 6px 12px;
  border-radius: var(--radius-large);
  background: var(--surface-raised);
  box-shadow: var(--shadow);
  pointer-events: auto;
}
p {
  overflow-wrap: anywhere;
}
.notice > svg {
  color: var(--accent);
}
.warning > svg {
  color: var(--warning);
}
.error > svg {
  color: var(--danger);
}
</style>

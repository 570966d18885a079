<script setup lang="ts">
import { FileBox, LifeBuoy } from 'lucide-vue-next'
import { onMounted, shallowRef } from 'vue'
import type { RecentFile, Recovery } from '../../electron/host/api'
import CommandButton from '../commands/CommandButton.vue'
import UiButton from '../controls/UiButton.vue'
import { openPath, recover } from '../session/files'
import logo from '../shell/logo.svg'
import { host, startup } from '../stores/connection'

const recent = shallowRef<readonly RecentFile[]>([])
const recoveries = shallowRef<readonly Recovery[]>([])
const timeOf = ({ savedAt }: Recovery): string =>
  new Date(savedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })

onMounted(
  async () =>
    ([recent.value, { recoveries: recoveries.value }] = await Promise.all([host.recentFiles(), host.startup()])),
)

async function discard({ id }: Recovery): Promise<void> {
  await host.discardRecovery(id)
  recoveries.value = recoveries.value.filter((other) => other.id !== id)
}
</script>

<template>
  <aside class="sidebar" aria-label="Files">
    <div class="brand">
      <img :src="logo" alt="" width="40" height="40" />
      <div>
        <h1>Camber</h1>
        <p class="muted">Version {{ startup.version }}</p>
      </div>
    </div>
    <p class="muted">Finite elements for beams, arches, plates, heat and waves.</p>
    <CommandButton id="open" kind="plain" with-label />
    <section
      v-for="recovery in recoveries"
      :key="recovery.id"
      class="recovery"
      :aria-label="`Unsaved work in ${recovery.name}`"
    >
      <strong><LifeBuoy :size="15" /> Unsaved work</strong>
      <p class="truncate" :title="recovery.path">{{ recovery.name }}</p>
      <p class="muted">{{ timeOf(recovery) }}</p>
      <div class="form-buttons">
        <UiButton kind="primary" @click="recover(recovery.id)">Recover</UiButton>
        <UiButton @click="discard(recovery)">Discard</UiButton>
      </div>
    </section>
    <section class="recent" aria-label="Recent files">
      <h2 class="caption">Recent</h2>
      <p v-if="!recent.length" class="muted">The projects that you open or save are listed here.</p>
      <button v-for="file in recent" :key="file.path" type="button" :title="file.path" @click="openPath(file.path)">
        <FileBox :size="16" class="muted" />
        <span class="truncate"
          >{{ file.name }}<small class="muted truncate">{{ file.path }}</small></span
        >
      </button>
    </section>
  </aside>
</template>

<style scoped>
.sidebar {
  --control-height: 30px;
  display: flex;
  flex: none;
  flex-direction: column;
  gap: 14px;
  width: 280px;
  padding: 26px 22px;
  overflow-y: auto;
  border-right: 1px solid var(--border);
  background: var(--surface-sunken);
}
.brand {
  display: flex;
  align-items: center;
  gap: 12px;
}
h1 {
  font-size: 19px;
  font-weight: 650;
  line-height: 1.2;
}
.recovery {
  padding: 10px 12px 12px;
  border-radius: var(--radius-large);
  background: var(--warning-soft);
}
.recovery > strong {
  display: flex;
  align-items: center;
  gap: 6px;
  color: var(--warning);
  font-weight: 600;
}
.recovery > div {
  margin-top: 8px;
}
.recent > h2 {
  margin: 8px 0 4px;
}
.recent > button {
  display: flex;
  align-items: center;
  gap: 9px;
  width: calc(100% + 16px);
  margin: 0 -8px;
  padding: 5px 8px;
  border-radius: var(--radius);
}
.recent > button:hover {
  background: var(--surface-hover);
}
small {
  display: block;
  font-size: 11px;
}
</style>

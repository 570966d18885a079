<script setup lang="ts">
import { Download, FileText, OctagonAlert, PanelLeftClose } from 'lucide-vue-next'
import { shallowRef } from 'vue'
import type { UnitSystem } from '../../solver/model/unit-systems'
import type { ExportRequest, SolvedStudy } from '../../solver/results/solved'
import type { View } from '../../solver/results/view'
import UiButton from '../controls/UiButton.vue'
import ResultDock from './dock/ResultDock.vue'
import DockedLayout from './DockedLayout.vue'
import ExportDialog from './ExportDialog.vue'
import ResultStage from './ResultStage.vue'
import PictureTools from './toolbar/PictureTools.vue'
import SavedViews from './toolbar/SavedViews.vue'
import { provideViewer } from './viewer'

const props = defineProps<{
  study: SolvedStudy
  units: UnitSystem
  views?: Readonly<Record<string, View>>
  supports?: SolvedStudy['symbols']
}>()
const emit = defineEmits<{
  saveView: [name: string, view: View]
  removeView: [name: string]
  export: [request: ExportRequest]
  report: []
}>()

const { picture, showing, current } = provideViewer(
  () => props.study,
  () => props.units,
  () => props.supports,
)
const dockOnly = shallowRef(false)
const exporting = shallowRef(false)

function send(request: ExportRequest): void {
  exporting.value = false
  emit('export', { units: props.units, view: current(), ...request })
}

defineExpose({ openExport: () => (exporting.value = true) })
</script>

<template>
  <DockedLayout dock-label="Figures of the result" :dock-size="33" data-results>
    <template #toolbar>
      <PictureTools v-if="picture && showing && !dockOnly" :showing />
      <span class="spacer" />
      <template v-if="picture">
        <UiButton
          kind="quiet"
          :icon="PanelLeftClose"
          label="Charts and tables only"
          :pressed="dockOnly"
          @click="dockOnly = !dockOnly"
        />
        <SavedViews
          :views="views ?? {}"
          @save="(name, view) => emit('saveView', name, view)"
          @remove="emit('removeView', $event)"
        />
      </template>
      <UiButton :icon="Download" @click="exporting = true">Export</UiButton>
      <UiButton :icon="FileText" @click="emit('report')">Report</UiButton>
      <ExportDialog v-if="exporting" @close="exporting = false" @export="send" />
    </template>
    <template #banner>
      <p v-if="study.result.failure" class="failure" role="alert">
        <OctagonAlert :size="16" aria-hidden="true" />
        <span
          ><strong>{{ study.result.failure.cause }}</strong> {{ study.result.failure.remedy }}</span
        >
      </p>
    </template>
    <template v-if="picture && !dockOnly" #default><ResultStage :picture /></template>
    <template #dock><ResultDock :wide="!picture || dockOnly" @export="send" /></template>
  </DockedLayout>
</template>

<style scoped>
.failure {
  display: flex;
  gap: 8px;
  padding: 8px 12px;
  border-bottom: 1px solid var(--border);
  background: var(--danger-soft);
}
.failure svg {
  margin-top: 1px;
  color: var(--danger);
}
strong {
  font-weight: 600;
}
</style>

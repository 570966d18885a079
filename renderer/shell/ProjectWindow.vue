<script setup lang="ts">
import { defineAsyncComponent, ref } from 'vue'
import { entriesAt } from '../editing/keys'
import { isReporting, writeReport } from '../session/exports'
import SettingsPanel from '../settings/SettingsPanel.vue'
import ModelView from '../sketcher/ModelView.vue'
import { useDocument } from '../stores/document'
import { useLayout } from '../stores/layout'
import TablesDock from '../tables/TablesDock.vue'
import ModelTree from '../tree/ModelTree.vue'
import MeshPane from './MeshPane.vue'
import PaneSplitter from './PaneSplitter.vue'
import ProblemStrip from './ProblemStrip.vue'
import ResultsPane from './ResultsPane.vue'
import StatusBar from './StatusBar.vue'
import ToolBar from './ToolBar.vue'

const ReportDialog = defineAsyncComponent(() => import('../results/ReportDialog.vue'))

const [document, layout] = [useDocument(), useLayout()]
const isRoomy = innerWidth > 1600
const treeWidth = ref(isRoomy ? 270 : 228)
const settingsWidth = ref(isRoomy ? 380 : 324)
</script>

<template>
  <ToolBar />
  <main class="panes">
    <div class="side" :style="{ width: `${treeWidth}px` }"><ModelTree /></div>
    <PaneSplitter v-model="treeWidth" label="Width of the tree" side="left" :min="160" :max="480" />
    <div class="centre">
      <ModelView v-show="layout.view === 'model'" class="view" />
      <TablesDock v-if="layout.view === 'model' && layout.showsTables" />
      <MeshPane v-if="layout.view === 'mesh'" class="view" />
      <ResultsPane v-show="layout.view === 'results'" class="view" />
      <ProblemStrip />
    </div>
    <template v-if="layout.showsSettings">
      <PaneSplitter v-model="settingsWidth" label="Width of the settings" side="right" :min="280" :max="640" />
      <div class="side" :style="{ width: `${settingsWidth}px` }"><SettingsPanel /></div>
    </template>
  </main>
  <StatusBar />
  <ReportDialog
    v-if="isReporting"
    v-model:open="isReporting"
    :settings="document.project.report"
    :views="entriesAt(document.project, ['views']).map(([name]) => name)"
    @create="writeReport"
  />
</template>

<style scoped>
.panes {
  display: flex;
  flex: 1;
  min-height: 0;
}
.side {
  flex: none;
}
.centre {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
}
.view {
  flex: 1;
  min-height: 0;
}
</style>

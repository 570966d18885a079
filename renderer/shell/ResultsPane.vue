<script setup lang="ts">
import { ChartSpline } from 'lucide-vue-next'
import { computed, defineAsyncComponent, onMounted, shallowRef, watch } from 'vue'
import type { View } from '../../solver/results/view'
import CommandButton from '../commands/CommandButton.vue'
import { copyOf } from '../editing/keys'
import { removeEntry } from '../editing/remove'
import { graphics } from '../results/viewport/graphics'
import { exportResult, isReporting } from '../session/exports'
import { useDocument } from '../stores/document'
import { useLayout } from '../stores/layout'
import { useResults } from '../stores/results'
import { useSurvey } from '../stores/survey'
import ComputedPane from './ComputedPane.vue'
import MeshAdvice from './MeshAdvice.vue'

const loadView = (): Promise<typeof import('../results/ResultsView.vue')> => import('../results/ResultsView.vue')
const ResultsView = defineAsyncComponent(loadView)
// Ahead of the first result, so that it waits neither for the viewer's code nor for the graphics driver.
onMounted(() => setTimeout(() => void (graphics(), loadView().catch(() => undefined))))

const [document, layout, results, survey] = [useDocument(), useLayout(), useResults(), useSurvey()]
/** While the pane is hidden it keeps what it showed, so that live solving does not draw for nobody. */
const shown = shallowRef<typeof results.current>()
const missing = computed(() => {
  if (shown.value) return undefined
  if (results.study === undefined)
    return { icon: ChartSpline, title: 'No study', text: 'Add one under Studies in the tree.' }
  const text = results.failure?.cause ?? 'Its results will appear here.'
  return { icon: ChartSpline, title: `“${results.study}” has not been solved`, text }
})

watch(
  [() => results.current, () => layout.view],
  ([current, view]) => (view === 'results' || !current) && (shown.value = current),
  { immediate: true },
)

function saveView(name: string, view: View): void {
  document.set(`Save view ${name}`, ['views', name], copyOf(view))
}

function removeView(name: string): void {
  document.edit(`Delete view ${name}`, (project) => removeEntry(project, ['views', name]))
}
</script>

<template>
  <ComputedPane
    :missing="layout.view === 'results' ? missing : undefined"
    :job="results.job"
    :traces="Boolean(results.tracing) && layout.view === 'results'"
    :stale="shown && results.change && `${results.change} has changed since these results were computed.`"
    again="Solve again"
    @refresh="results.solve(results.study!)"
  >
    <ResultsView
      v-if="shown"
      :key="`${document.generation} ${shown.solved.name}`"
      :study="shown.solved"
      :units="document.displayUnits"
      :views="document.project.views"
      :supports="results.change || survey.isBusy ? undefined : survey.scene.glyphs"
      @save-view="saveView"
      @remove-view="removeView"
      @export="exportResult"
      @report="isReporting = true"
    />
    <template #advice><MeshAdvice v-if="shown" :result="shown.solved.result" /></template>
    <template #start><CommandButton id="solve" kind="plain" with-label /></template>
  </ComputedPane>
</template>

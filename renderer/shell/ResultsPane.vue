<script setup lang="ts">
import { ChartSpline } from 'lucide-vue-next'
import { computed, defineAsyncComponent, shallowRef, watch } from 'vue'
import type { View } from '../../solver/results/view'
import CommandButton from '../commands/CommandButton.vue'
import { copyOf } from '../editing/keys'
import { removeEntry } from '../editing/remove'
import { exportResult, isReporting } from '../session/exports'
import { useDocument } from '../stores/document'
import { useJobs } from '../stores/jobs'
import { useLayout } from '../stores/layout'
import { useResults } from '../stores/results'
import { useSurvey } from '../stores/survey'
import MeshAdvice from './MeshAdvice.vue'
import PanePlaceholder from './PanePlaceholder.vue'
import StaleBanner from './StaleBanner.vue'

const ResultsView = defineAsyncComponent(() => import('../results/ResultsView.vue'))

const [document, jobs, layout, results, survey] = [useDocument(), useJobs(), useLayout(), useResults(), useSurvey()]
const job = computed(() => jobs.running.find(({ id }) => id === results.solving.get(results.study ?? '')))
/** While the pane is hidden it keeps what it showed, so that live solving does not draw for nobody. */
const shown = shallowRef<typeof results.current>()
const placeholder = computed(() =>
  results.study === undefined
    ? { title: 'No study', text: 'Add one under Studies in the tree.' }
    : {
        title: `“${results.study}” has not been solved`,
        text: results.failure?.cause ?? 'Its results will appear here.',
      },
)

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
  <div class="pane">
    <template v-if="shown">
      <div class="content">
        <ResultsView
          :key="`${document.generation} ${shown.solved.name}`"
          :study="shown.solved"
          :units="document.displayUnits"
          :views="document.project.views"
          :supports="results.isStale || survey.isBusy ? undefined : survey.scene.glyphs"
          @save-view="saveView"
          @remove-view="removeView"
          @export="exportResult"
          @report="isReporting = true"
        />
      </div>
      <MeshAdvice v-if="!results.isStale" :result="shown.solved.result" />
      <StaleBanner
        v-if="results.isStale"
        text="The model has changed since these results were computed."
        action="Solve again"
        :is-busy="Boolean(job)"
        @refresh="results.solve(results.study!)"
      />
    </template>
    <PanePlaceholder v-else-if="layout.view === 'results'" :icon="ChartSpline" v-bind="placeholder" :job="job"
      ><CommandButton id="solve" kind="plain" with-label
    /></PanePlaceholder>
  </div>
</template>

<style scoped>
.pane {
  display: flex;
  flex-direction: column;
}
.content {
  flex: 1;
  min-height: 0;
}
</style>

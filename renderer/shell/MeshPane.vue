<script setup lang="ts">
import { Grid3x3 } from 'lucide-vue-next'
import { computed, defineAsyncComponent, onMounted, watch } from 'vue'
import UiButton from '../controls/UiButton.vue'
import { useDocument } from '../stores/document'
import { useJobs } from '../stores/jobs'
import { useLayout } from '../stores/layout'
import { useResults } from '../stores/results'
import { useSurvey } from '../stores/survey'
import PanePlaceholder from './PanePlaceholder.vue'
import StaleBanner from './StaleBanner.vue'

const MeshView = defineAsyncComponent(() => import('../results/MeshView.vue'))

/** A mesh of more vertices is made again only when asked. */
const LIVE_VERTICES = 20_000

const [document, jobs, layout, results, survey] = [useDocument(), useJobs(), useLayout(), useResults(), useSurvey()]
const job = computed(() => jobs.running.find(({ label }) => label === 'Mesh'))

onMounted(() => (!results.meshed || results.isMeshStale) && results.makeMesh())
watch(
  () => survey.latest,
  () => {
    const isSmall = (results.meshed?.mesh.coordinates.length ?? 0) < 3 * LIVE_VERTICES
    return layout.preferences.liveSolve && isSmall && results.isMeshStale && !job.value && results.makeMesh()
  },
)
</script>

<template>
  <div class="pane">
    <template v-if="results.meshed">
      <div class="content">
        <MeshView :mesh="results.meshed.mesh" :model-units="results.meshed.units" :units="document.displayUnits" />
      </div>
      <StaleBanner
        v-if="results.isMeshStale"
        text="The model has changed since this mesh was made."
        action="Mesh again"
        :is-busy="Boolean(job)"
        @refresh="results.makeMesh"
      />
    </template>
    <PanePlaceholder
      v-else
      :icon="Grid3x3"
      title="No mesh yet"
      :text="results.failure?.cause ?? 'Solving makes one too.'"
      :job="job"
    >
      <UiButton @click="results.makeMesh">Mesh</UiButton>
    </PanePlaceholder>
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

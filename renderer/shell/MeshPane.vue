<script setup lang="ts">
import { Grid3x3 } from 'lucide-vue-next'
import { computed, defineAsyncComponent, onMounted, watch } from 'vue'
import UiButton from '../controls/UiButton.vue'
import { useDocument } from '../stores/document'
import { useJobs } from '../stores/jobs'
import { useLayout } from '../stores/layout'
import { useResults } from '../stores/results'
import { useSurvey } from '../stores/survey'
import ComputedPane from './ComputedPane.vue'

const MeshView = defineAsyncComponent(() => import('../results/MeshView.vue'))

/** A mesh of more vertices is made again only when asked. */
const LIVE_VERTICES = 20_000

const [document, jobs, layout, results, survey] = [useDocument(), useJobs(), useLayout(), useResults(), useSurvey()]
const job = computed(() => jobs.running.find(({ label }) => label === 'Mesh'))
const missing = computed(() =>
  results.meshed
    ? undefined
    : { icon: Grid3x3, title: 'No mesh yet', text: results.failure?.cause ?? 'Solving makes one too.' },
)

onMounted(() => (!results.meshed || results.meshChange) && results.makeMesh())
watch(
  () => survey.latest,
  () => {
    const isSmall = (results.meshed?.mesh.coordinates.length ?? 0) < 3 * LIVE_VERTICES
    return layout.preferences.liveSolve && isSmall && results.meshChange && !job.value && results.makeMesh()
  },
)
</script>

<template>
  <ComputedPane
    :missing
    :job
    :stale="results.meshChange && `${results.meshChange} has changed since this mesh was made.`"
    again="Mesh again"
    @refresh="results.makeMesh"
  >
    <MeshView
      v-if="results.meshed"
      :mesh="results.meshed.mesh"
      :model-units="results.meshed.units"
      :units="document.displayUnits"
    />
    <template #start><UiButton @click="results.makeMesh">Mesh</UiButton></template>
  </ComputedPane>
</template>

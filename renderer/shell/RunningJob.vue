<script setup lang="ts">
import { computed, defineAsyncComponent } from 'vue'
import { displayIn } from '../../solver/results/display'
import UiButton from '../controls/UiButton.vue'
import { host } from '../stores/connection'
import { useDocument } from '../stores/document'
import type { Job } from '../stores/jobs'
import JobProgress from './JobProgress.vue'

defineProps<{ job: Job; traces?: boolean }>()

const LiveChart = defineAsyncComponent(() => import('../results/LiveChart.vue'))
const document = useDocument()
const display = computed(() => displayIn(document.units, document.displayUnits))
</script>

<template>
  <div>
    <h2>{{ job.label }}</h2>
    <div v-if="traces" class="curve" data-live-curve><LiveChart :points="job.points" :display /></div>
    <p class="muted">{{ job.progress?.task ?? 'Starting' }}</p>
    <JobProgress class="progress" :job />
    <UiButton @click="host.cancel(job.id)">Cancel</UiButton>
  </div>
</template>

<style scoped>
.progress {
  justify-content: center;
  width: 280px;
}
.curve {
  width: min(100%, 880px);
  height: min(65%, 520px);
}
</style>

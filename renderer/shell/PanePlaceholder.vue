<script setup lang="ts">
import { computed, defineAsyncComponent, type Component } from 'vue'
import UiButton from '../controls/UiButton.vue'
import { host } from '../stores/connection'
import type { Job } from '../stores/jobs'

const props = defineProps<{ icon: Component; title: string; text: string; job?: Job }>()

const LiveChart = defineAsyncComponent(() => import('../results/LiveChart.vue'))

const hasCurve = computed(() => (props.job?.points.length ?? 0) > 1)
</script>

<template>
  <div class="placeholder">
    <template v-if="job">
      <div v-if="hasCurve" class="curve"><LiveChart :points="job.points" /></div>
      <h2>{{ job.label }}</h2>
      <progress :value="job.progress?.fraction" :aria-label="job.label" />
      <p class="muted">{{ job.progress?.task ?? 'Starting' }}</p>
      <UiButton @click="host.cancel(job.id)">Cancel</UiButton>
    </template>
    <template v-else>
      <component :is="icon" :size="30" class="muted" />
      <h2>{{ title }}</h2>
      <p class="muted">{{ text }}</p>
      <slot />
    </template>
  </div>
</template>

<style scoped>
.placeholder {
  display: grid;
  height: 100%;
  padding: 24px;
  background: var(--canvas);
  gap: 8px;
  place-content: center;
  place-items: center;
  text-align: center;
}
h2 {
  font-size: 14px;
  font-weight: 600;
}
p {
  max-width: 420px;
  margin-bottom: 4px;
}
progress {
  width: 240px;
}
.curve {
  width: 560px;
  height: 300px;
}
</style>

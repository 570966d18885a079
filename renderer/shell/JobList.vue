<script setup lang="ts">
import { Ban, CircleCheck, Hourglass, ListChecks, OctagonX } from 'lucide-vue-next'
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui'
import { computed } from 'vue'
import UiButton from '../controls/UiButton.vue'
import { host } from '../stores/connection'
import { useJobs, type Job } from '../stores/jobs'
import JobProgress from './JobProgress.vue'

const ICONS = { running: Hourglass, done: CircleCheck, failed: OctagonX, cancelled: Ban }

const jobs = useJobs()
const latest = computed(() => jobs.running.at(0) ?? jobs.all.at(0))

const lookOf = ({ status, fault }: Job): Job['status'] => (fault ? 'failed' : status)

function stateOf({ status, progress, seconds }: Job): string {
  if (status === 'running') return progress?.task ?? 'Starting'
  return status === 'done' ? `done in ${seconds?.toFixed(seconds < 10 ? 2 : 0)} s` : status
}
</script>

<template>
  <PopoverRoot>
    <PopoverTrigger class="jobs-trigger" aria-label="Jobs">
      <component
        :is="latest ? ICONS[lookOf(latest)] : ListChecks"
        :size="13"
        :class="latest && `job-${lookOf(latest)}`"
      />
      <span class="truncate" role="status">{{ latest ? `${latest.label}: ${stateOf(latest)}` : 'No jobs' }}</span>
      <JobProgress v-if="latest?.status === 'running'" :job="latest" aria-hidden="true" />
      <span v-if="jobs.running.length > 1">+{{ jobs.running.length - 1 }}</span>
    </PopoverTrigger>
    <PopoverPortal>
      <PopoverContent
        class="menu jobs"
        side="top"
        align="start"
        :side-offset="6"
        :collision-padding="8"
        aria-label="Jobs"
      >
        <p v-if="!jobs.all.length" class="job muted">Meshing, solving and reports are listed here.</p>
        <div v-for="job in jobs.all" :key="job.id" class="job">
          <component :is="ICONS[lookOf(job)]" :size="15" :class="`job-${lookOf(job)}`" />
          <div>
            {{ job.label }} <span class="muted state">{{ stateOf(job) }}</span>
            <JobProgress v-if="job.status === 'running'" :job />
            <p v-if="job.fault" class="muted">{{ job.fault.cause }}</p>
          </div>
          <UiButton v-if="job.status === 'running'" @click="host.cancel(job.id)">Cancel</UiButton>
        </div>
      </PopoverContent>
    </PopoverPortal>
  </PopoverRoot>
</template>

<style>
.jobs-trigger {
  display: flex;
  align-items: center;
  gap: 6px;
  min-width: 0;
  height: 100%;
  padding: 0 8px;
}
.jobs-trigger:hover {
  background: var(--surface-hover);
}
.jobs-trigger progress {
  width: 90px;
}
.menu.jobs {
  width: 380px;
  max-height: 360px;
}
.job {
  display: flex;
  gap: 8px;
  padding: 6px 8px;
}
.job > svg {
  margin-top: 2px;
}
.job > div {
  display: block;
  flex: 1;
}
.job .state {
  margin-left: 4px;
}
.job-done {
  color: var(--success);
}
.job-failed {
  color: var(--danger);
}
.job-running {
  color: var(--accent);
}
</style>

import { defineStore } from 'pinia'
import { computed, shallowReactive } from 'vue'
import type { JobOutcome } from '../../electron/host/api'
import type { Fault } from '../../solver/errors'
import type { Progress } from '../../solver/studies/study'
import { host } from './connection'

export interface Job {
  readonly id: string
  readonly label: string
  /** By `performance.now`. */
  readonly started: number
  status: 'running' | JobOutcome<unknown>['status']
  progress?: Progress
  points: readonly NonNullable<Progress['point']>[]
  seconds?: number
  fault?: Fault
}

const MOST_KEPT = 20

export const useJobs = defineStore('jobs', () => {
  const all = shallowReactive<Job[]>([])
  const running = computed(() => all.filter((job) => job.status === 'running'))

  host.on('progress', ({ job: id, progress }) => {
    const job = all.find((candidate) => candidate.id === id)
    if (!job) return
    job.progress = progress
    if (progress.point) job.points = [...job.points, progress.point]
  })

  /** `start` is given the id to start the job under. */
  async function run<Value>(
    label: string,
    start: (id: string) => Promise<JobOutcome<Value>>,
  ): Promise<JobOutcome<Value>> {
    const started = performance.now()
    const job = shallowReactive<Job>({ id: crypto.randomUUID(), label, started, status: 'running', points: [] })
    all.unshift(job)
    if (all.length > MOST_KEPT && all.at(-1)!.status !== 'running') all.pop()
    try {
      const outcome = await start(job.id)
      job.status = outcome.status
      if (outcome.status === 'failed') job.fault = outcome.fault
      return outcome
    } finally {
      if (job.status === 'running') job.status = 'failed'
      job.seconds = (performance.now() - started) / 1000
      job.points = []
      // The status bar tells of the first, which should be the last to end and not the last to start.
      all.unshift(...all.splice(all.indexOf(job), 1))
    }
  }

  /** For a job that ran to its end and found no answer. */
  function noteFault(id: string, fault: Fault): void {
    for (const job of all) if (job.id === id) job.fault = fault
  }

  function cancelAll(): void {
    for (const job of running.value) void host.cancel(job.id)
  }

  return { all, running, run, noteFault, cancelAll }
})

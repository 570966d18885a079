import { watchDebounced } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, markRaw, ref, shallowReactive, shallowRef, watch } from 'vue'
import type { JobOutcome, NamedFiles, StoredResult } from '../../electron/host/api'
import type { Fault } from '../../solver/errors'
import type { Mesh } from '../../solver/mesh/mesh'
import type { Project } from '../../solver/model/project'
import type { UnitSystem } from '../../solver/model/unit-systems'
import type { SolvedStudy } from '../../solver/results/solved'
import { inputsOf } from '../../solver/run/inputs'
import { entriesAt } from '../editing/keys'
import { host } from './connection'
import { useDocument } from './document'
import { useJobs } from './jobs'
import { useLayout } from './layout'
import { useNamedFiles } from './named-files'
import { useNotices } from './notices'
import { useSurvey } from './survey'

/** What a mesh or a result was made from. */
interface Origin {
  readonly inputs: string
  readonly files: NamedFiles
}

interface Held extends Origin {
  readonly id: string
  readonly solved: SolvedStudy
}

/** A study that took longer than this is solved again only when asked. */
const LIVE_SECONDS = 1.5

export const useResults = defineStore('results', () => {
  const [document, jobs, layout, survey] = [useDocument(), useJobs(), useLayout(), useSurvey()]
  const namedFiles = useNamedFiles()
  const held = shallowReactive(new Map<string, Held>())
  const meshed = shallowRef<Origin & { mesh: Mesh; units: UnitSystem }>()
  /** Why the last job failed, until the next edit. */
  const failure = shallowRef<Fault>()
  /** The job that is solving each study. */
  const solving = shallowReactive(new Map<string, string>())
  const chosen = ref<string>()

  const studies = computed(() => entriesAt(document.project, ['studies']).map(([name]) => name))
  const study = computed({
    get: () => (studies.value.includes(chosen.value!) ? chosen.value : studies.value.at(0)),
    set: (name) => (chosen.value = name),
  })
  const inputs = computed(() => inputsOf(document.project, study.value))
  const current = computed(() => held.get(study.value ?? ''))
  const job = computed(() => jobs.running.find(({ id }) => id === solving.get(study.value ?? '')))
  /** The job of the chosen study, once it has a curve and has run long enough for that to be worth watching. */
  const tracing = computed(() => {
    const { points = [], started = 0 } = job.value ?? {}
    return points.length > 1 && performance.now() - started > 1000 * LIVE_SECONDS ? job.value : undefined
  })

  /** What has changed since, as the subject of a sentence. */
  function changeSince(origin: Origin | undefined, present: string): string | undefined {
    if (!origin) return undefined
    if (origin.inputs !== present) return 'The model'
    const file = namedFiles.changedOf(origin.files)
    return file && `“${file}”`
  }
  const change = computed(() => changeSince(current.value, inputs.value))
  const meshChange = computed(() => changeSince(meshed.value, inputs.value))

  function hold({ id, study: name, result, files }: StoredResult, project: Project): void {
    const solved = markRaw<SolvedStudy>({ name, result, loadSnapshot: (frame) => host.snapshot(id, frame) })
    held.set(name, { id, solved, files, inputs: inputsOf(project, name) })
  }

  /** Undefined if the job failed or was cancelled, or if another project has been opened since. */
  async function attempt<Value>(
    label: string,
    start: (id: string) => Promise<JobOutcome<Value>>,
  ): Promise<Value | undefined> {
    const { project, generation } = document
    failure.value = undefined
    const outcome = await jobs.run(label, start)
    if (generation !== document.generation) return undefined
    if (outcome.status === 'failed' && project === document.project) failure.value = outcome.fault
    return outcome.status === 'done' ? outcome.value : undefined
  }

  /** Says whether there is a new result. A run of the same study that is under way is cancelled. */
  async function solve(name: string): Promise<boolean> {
    const { project } = document
    const earlier = solving.get(name)
    if (earlier) void host.cancel(earlier)
    let own = ''
    try {
      const stored = await attempt(`Solve ${name}`, (id) => {
        solving.set(name, (own = id))
        return host.solve(id, project, name)
      })
      if (stored) hold(stored, project)
      if (stored?.result.failure) jobs.noteFault(own, stored.result.failure)
      if (stored && project === document.project) failure.value = stored.result.failure
      return stored !== undefined
    } finally {
      if (solving.get(name) === own) solving.delete(name)
    }
  }

  async function makeMesh(): Promise<void> {
    const [{ project, units }, asked] = [document, inputs.value]
    const mesh = await attempt('Mesh', (id) => host.mesh(id, project, study.value))
    if (mesh) meshed.value = { mesh: markRaw(mesh), units, inputs: asked, files: mesh.files }
  }

  async function loadKept(): Promise<void> {
    const { project, generation } = document
    const { results, notices } = await host.keptResults(project)
    if (generation !== document.generation) return
    for (const stored of results) hold(stored, project)
    for (const text of notices) useNotices().show({ text, tone: 'warning' })
  }

  function isFresh(name: string): boolean {
    return held.has(name) && !changeSince(held.get(name), inputsOf(document.project, name))
  }

  watch([() => document.project, () => namedFiles.revision], () => (failure.value = undefined), { flush: 'sync' })
  watch(
    () => document.generation,
    () => {
      jobs.cancelAll()
      held.clear()
      meshed.value = chosen.value = undefined
    },
    { flush: 'sync' },
  )
  /** What was last solved unasked, so that a failure is not tried again and again. */
  let lastLive: { project: Project; revision: number; job?: string } | undefined
  watchDebounced(
    [() => survey.latest, study, current],
    () => {
      const [{ project }, { revision }] = [document, namedFiles]
      const isSmall = current.value !== undefined && current.value.solved.result.seconds < LIVE_SECONDS
      const isNew = lastLive?.project !== project || lastLive.revision !== revision
      const isReady = !survey.isBusy && !survey.faults.length
      if (!layout.preferences.liveSolve || !isSmall || !isNew || !isReady || !change.value) return
      solve(study.value!).catch(useNotices().report)
      lastLive = { project, revision, job: solving.get(study.value!) }
    },
    { debounce: 250 },
  )
  watch(tracing, (traced) => traced && traced.id !== lastLive?.job && layout.show('results'))

  return {
    held,
    meshed,
    failure,
    solving,
    studies,
    study,
    current,
    job,
    tracing,
    change,
    meshChange,
    isFresh,
    attempt,
    solve,
    makeMesh,
    loadKept,
  }
})

import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { CamberError, type Fault } from '../../solver/errors'
import type { Project } from '../../solver/model/project'
import { PARTS, startsWith } from '../editing/keys'
import { surveyInWorker } from '../inspection/client'
import { EMPTY_SURVEY } from '../inspection/survey'
import { host } from './connection'
import { useDocument } from './document'
import { useLayout } from './layout'
import { useNamedFiles } from './named-files'
import { useSelection } from './selection'

function tableFiles(value: unknown): string[] {
  if (value === null || typeof value !== 'object') return []
  return Object.entries(value).flatMap(([key, item]) =>
    key === 'file' && typeof item === 'string' ? [item] : tableFiles(item),
  )
}

/** The checked and drawn model. A worker keeps it up to date, so that no edit waits for it. */
export const useSurvey = defineStore('survey', () => {
  const [document, layout, selection] = [useDocument(), useLayout(), useSelection()]
  const latest = shallowRef(EMPTY_SURVEY)
  const isBusy = ref(false)
  const files = new Map<string, Uint8Array | Fault>()
  const part = computed(() =>
    selection.key && startsWith(selection.key, PARTS) ? (selection.key[2] as number) : undefined,
  )
  let isOutdated = false

  async function fetchFiles({ physics, materials, sections }: Project): Promise<void> {
    for (const path of tableFiles([physics, materials, sections])) {
      if (files.get(path) instanceof Uint8Array) continue
      const unreadable = (error: Error): Fault =>
        error instanceof CamberError ? error.fault : { place: {}, cause: error.message, remedy: '' }
      files.set(path, await host.readFile(path).catch(unreadable))
    }
  }

  /** Edits made meanwhile are surveyed together afterwards. */
  async function refresh(): Promise<void> {
    isOutdated = true
    if (isBusy.value) return
    isBusy.value = true
    while (isOutdated) {
      isOutdated = false
      const { project, displayUnits: units, generation } = document
      await fetchFiles(project)
      const found = await surveyInWorker({ project, units, plan: layout.showsPlan, part: part.value, files })
      if (generation === document.generation) latest.value = found
    }
    isBusy.value = false
  }

  watch(
    () => document.generation,
    () => {
      files.clear()
      latest.value = EMPTY_SURVEY
    },
    { flush: 'sync' },
  )
  const namedFiles = useNamedFiles()
  watch(
    () => namedFiles.revision,
    () => {
      files.clear()
      void refresh()
    },
  )
  watch([() => document.project, () => document.displayUnits, () => layout.showsPlan, part], refresh, {
    immediate: true,
  })

  return { latest, isBusy, scene: computed(() => latest.value.scene), faults: computed(() => latest.value.faults) }
})

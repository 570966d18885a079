import { produce, setAutoFreeze } from 'immer'
import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import type { OpenedProject } from '../../electron/host/api'
import type { KeyPath } from '../../solver/errors'
import type { Project } from '../../solver/model/project'
import { serialiseProject } from '../../solver/model/project-text'
import { UNIT_SYSTEMS, type UnitSystem } from '../../solver/model/unit-systems'
import { setAt } from '../editing/keys'
import { useNotices } from './notices'

setAutoFreeze(false)

interface Step {
  readonly label: string
  /** The state on the other side of the step. States share whatever an edit did not touch. */
  readonly project: Project
}

/** The open project and its history. Every change goes through `edit`. */
export const useDocument = defineStore('document', () => {
  const project = shallowRef<Project>({ camber: 1, physics: { type: 'frame' } })
  const file = shallowRef<Omit<OpenedProject, 'text'>>()
  /** Counts the projects that have been opened. */
  const generation = ref(0)
  const saved = shallowRef<Project>()
  let opened: { project: Project; text?: string } | undefined
  const past = shallowRef<readonly Step[]>([])
  const future = shallowRef<readonly Step[]>([])
  const chosenUnits = ref<UnitSystem>()

  const units = computed(() => UNIT_SYSTEMS.find((system) => system === project.value.units) ?? 'SI')
  const displayUnits = computed({
    get: () => chosenUnits.value ?? units.value,
    set: (system) => (chosenUnits.value = system === units.value ? undefined : system),
  })

  function load(loaded: Project, source: Omit<OpenedProject, 'text'> & { text?: string }, isSaved = true): void {
    project.value = loaded
    opened = { project: loaded, text: source.text }
    file.value = { name: source.name, path: source.path }
    saved.value = isSaved ? loaded : undefined
    past.value = future.value = []
    chosenUnits.value = undefined
    generation.value++
  }

  function close(): void {
    file.value = undefined
    generation.value++
  }

  /** One step of the history. An edit that is refused changes nothing, and its reason is shown. */
  function edit<Value>(label: string, recipe: (draft: Project) => Value): Value | undefined {
    let value: Value | undefined
    try {
      const next = produce(project.value, (draft) => void (value = recipe(draft)))
      if (next === project.value) return value
      past.value = [...past.value, { label, project: project.value }]
      future.value = []
      project.value = next
      return value
    } catch (error) {
      useNotices().report(error)
    }
  }

  function travel(from: typeof past, to: typeof past): void {
    const step = from.value.at(-1)
    if (!step) return
    from.value = from.value.slice(0, -1)
    to.value = [...to.value, { label: step.label, project: project.value }]
    project.value = step.project
  }

  return {
    project,
    file,
    generation,
    units,
    displayUnits,
    isOpen: computed(() => file.value !== undefined),
    isDirty: computed(() => file.value !== undefined && project.value !== saved.value),
    undoLabel: computed(() => past.value.at(-1)?.label),
    redoLabel: computed(() => future.value.at(-1)?.label),
    load,
    close,
    edit,
    set: (label: string, key: KeyPath, value: unknown) => edit(label, (draft) => setAt(draft, key, value)),
    undo: () => travel(past, future),
    redo: () => travel(future, past),
    /** A project that is as it was opened is written as it was read; any other keeps the comments, if it can have any. */
    text: () =>
      (project.value === opened?.project && opened.text) ||
      serialiseProject(project.value, /\/[/*]/.test(opened?.text ?? '') ? opened?.text : undefined),
    markSaved(state: Project | undefined, to = file.value): void {
      saved.value = state
      file.value = to && { name: to.name, path: to.path }
    },
  }
})

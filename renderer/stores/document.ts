import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import type { OpenedProject } from '../../electron/host/api'
import type { KeyPath } from '../../solver/errors'
import type { Project } from '../../solver/model/project'
import { serialiseProject } from '../../solver/model/project-text'
import { UNIT_SYSTEMS, type UnitSystem } from '../../solver/model/unit-systems'
import { copyOf, setAt } from '../editing/keys'
import { revised } from '../editing/revise'
import { useNotices } from './notices'

interface Step {
  readonly label: string
  /** The state on the other side of the step. States share whatever an edit did not touch. */
  readonly project: Project
}

const mayHaveComments = (text = ''): boolean => /\/[/*]/.test(text)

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
    opened = { project: loaded, text: isSaved || mayHaveComments(source.text) ? source.text : undefined }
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

  /** One step of the history. An edit that is refused changes nothing. */
  function editOrThrow<Value>(label: string, recipe: (draft: Project) => Value): Value {
    let value: Value
    const next = revised(project.value, (draft) => (value = recipe(draft)))
    if (next === project.value) return value!
    past.value = [...past.value, { label, project: project.value }]
    future.value = []
    project.value = next
    return value!
  }

  /** Shows the reason of a refusal as a notice. */
  function edit<Value>(label: string, recipe: (draft: Project) => Value): Value | undefined {
    try {
      return editOrThrow(label, recipe)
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

  /** A project that is as it was opened is written as it was read; any other keeps the comments. */
  function text(): string {
    if (project.value === opened?.project && opened.text) return opened.text
    return serialiseProject(project.value, mayHaveComments(opened?.text) ? opened?.text : undefined)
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
    editOrThrow,
    set: (label: string, key: KeyPath, value: unknown) => edit(label, (draft) => setAt(draft, key, copyOf(value))),
    undo: () => travel(past, future),
    redo: () => travel(future, past),
    text,
    /** For the autosave, which need not be laid out, since that takes several times as long. */
    draftText: () => (mayHaveComments(opened?.text) ? text() : JSON.stringify(project.value)),
    markSaved(state: Project | undefined, to = file.value): void {
      saved.value = state
      file.value = to && { name: to.name, path: to.path }
    },
  }
})

import { defineStore } from 'pinia'
import { reactive, ref, watch } from 'vue'
import { themeChoice } from '../theme/theme'
import { host, startup } from './connection'
import { useDocument } from './document'

export type ViewName = 'model' | 'mesh' | 'results'

const PREFERENCES = { theme: 'auto', gridSnap: true, objectSnap: true, names: true, captions: true, liveSolve: true }

export type Switch = Exclude<keyof typeof PREFERENCES, 'theme'>

/** Which panes are shown, and the user's lasting preferences. */
export const useLayout = defineStore('layout', () => {
  const view = ref<ViewName>('model')
  const showsSettings = ref(true)
  const showsTables = ref(false)
  /** Solids are drawn as their plan, and not as a projection. */
  const showsPlan = ref(false)
  const preferences = reactive({ ...PREFERENCES, ...(startup.settings as Partial<typeof PREFERENCES>) })

  watch(
    () => preferences.theme,
    (theme) => (themeChoice.value = theme as typeof themeChoice.value),
    { immediate: true },
  )
  watch(preferences, () => host.saveSettings({ ...preferences }))

  /** Results want the room, so the settings step aside until an entry is chosen. */
  function show(name: ViewName): void {
    if (name !== view.value) showsSettings.value = name !== 'results'
    view.value = name
  }

  watch(
    () => useDocument().generation,
    () => {
      show('model')
      showsPlan.value = showsTables.value = false
    },
    { flush: 'sync' },
  )

  return { view, showsSettings, showsTables, showsPlan, preferences, show }
})

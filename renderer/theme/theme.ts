import { useColorMode } from '@vueuse/core'
import { computed } from 'vue'

const mode = useColorMode({ attribute: 'data-theme', storageKey: 'camber.theme', disableTransition: false })

/** What the user chose: 'light', 'dark', or 'auto' to follow the system. */
export const themeChoice = mode.store

export const isDark = computed(() => mode.value === 'dark')

/** A token's present value, for what CSS cannot colour: canvases, WebGL, charts. Read it again when `isDark` changes. */
export function token(name: `--${string}`): string {
  return getComputedStyle(document.documentElement).getPropertyValue(name).trim()
}

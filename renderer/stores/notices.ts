import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { CamberError, formatFault } from '../../solver/errors'

export interface Notice {
  readonly text: string
  readonly tone?: 'info' | 'warning' | 'error'
  /** A notice that offers a choice stays until it is answered or closed. */
  readonly actions?: readonly { readonly label: string; run(): unknown }[]
}

const SECONDS_SHOWN = { info: 8, warning: 12, error: 15 }

export const useNotices = defineStore('notices', () => {
  const shown = shallowRef<readonly Notice[]>([])

  function dismiss(notice: Notice): void {
    shown.value = shown.value.filter((other) => other !== notice)
  }

  function show(notice: Notice): void {
    shown.value = [...shown.value.filter(({ text }) => text !== notice.text).slice(-3), notice]
    if (!notice.actions) setTimeout(() => dismiss(notice), 1000 * SECONDS_SHOWN[notice.tone ?? 'info'])
  }

  function report(error: unknown): void {
    if (error instanceof CamberError) return show({ text: formatFault(error.fault), tone: 'error' })
    console.error(error)
    show({
      text: `Something went wrong inside Camber: ${error instanceof Error ? error.message : String(error)}`,
      tone: 'error',
    })
  }

  return { shown, show, dismiss, report, clear: () => void (shown.value = []) }
})

import { shallowRef, type Component } from 'vue'

interface OpenDialog {
  readonly component: Component
  readonly props: object
  answer(value?: unknown): void
}

export const openDialog = shallowRef<OpenDialog>()

/** Shows a dialog that emits `answer`. Gives undefined if the user closes it. */
export function ask<Answer>(component: Component, props: object = {}): Promise<Answer | undefined> {
  openDialog.value?.answer()
  return new Promise((resolve) => {
    openDialog.value = {
      component,
      props,
      answer(value) {
        openDialog.value = undefined
        resolve(value as Answer | undefined)
      },
    }
  })
}

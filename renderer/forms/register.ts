import type { App } from 'vue'
import FieldControl from './FieldControl.vue'
import './form.css'

declare module 'vue' {
  interface GlobalComponents {
    FieldControl: typeof FieldControl
  }
}

/** Fields hold fields, so they find the control by name and do not import it in a circle. */
export function registerForms(app: App): void {
  app.component('FieldControl', FieldControl)
}

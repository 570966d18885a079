import { shallowRef } from 'vue'
import type { KeyPath } from '../../solver/errors'
import type { SchemaNode } from '../schema/node'

/** What every field is given. Its value comes and goes by `v-model`, where undefined means that the key is left out. */
export interface FieldProps {
  readonly node: SchemaNode
  readonly path: KeyPath
  readonly label: string
  readonly required?: boolean
}

/** The help text of the field that has the pointer or the focus. */
export const fieldHelp = shallowRef<{ readonly label: string; readonly text: string }>()

/** The object with one key set, or without it. */
export function withKey(fields: unknown, key: string, value: unknown): Record<string, unknown> {
  const changed: Record<string, unknown> = { ...(fields as object), [key]: value }
  if (value === undefined) delete changed[key]
  return changed
}

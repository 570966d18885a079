import { defineStore } from 'pinia'
import { ref, shallowRef, watch } from 'vue'
import type { NamedFiles } from '../../electron/host/api'
import { host } from './connection'
import { useDocument } from './document'

/** How the meshes, scripts and tables that the project names stand on the disk. */
export const useNamedFiles = defineStore('named-files', () => {
  const onDisk = shallowRef<NamedFiles>({})
  /** Counts their changes. */
  const revision = ref(0)

  /** The first of the files that is no longer what it was. */
  function changedOf(files: NamedFiles): string | undefined {
    return Object.keys(files).find((name) => (onDisk.value[name] ?? files[name]) !== files[name])
  }

  host.on('namedFiles', (files) => {
    const before = onDisk.value
    onDisk.value = files
    if (changedOf(before) !== undefined) revision.value++
  })
  watch(
    () => useDocument().generation,
    () => (onDisk.value = {}),
    { flush: 'sync' },
  )

  return { revision, changedOf }
})

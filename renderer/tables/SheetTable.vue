<script setup lang="ts">
import { produce } from 'immer'
import { computed } from 'vue'
import { removeEntities } from '../editing/remove'
import { useDocument } from '../stores/document'
import { useSelection } from '../stores/selection'
import DataGrid from './DataGrid.vue'
import type { CellEdit } from './grid'
import type { Sheet } from './sheets'

const props = defineProps<{ label: string; sheet: Sheet }>()

const [document, selection] = [useDocument(), useSelection()]
const selected = computed(() => new Set(selection.names))

/** Made outside the store's `edit`, so that a refusal reaches the table and shows beside the cell. */
function edit(edits: readonly CellEdit[]): void {
  const changed = produce(document.project, (project) => props.sheet.apply(project, edits))
  document.edit(`Edit ${props.label.toLowerCase()}`, (project) => void Object.assign(project, changed))
}

function remove(row: number): void {
  const name = props.sheet.names[row]
  document.edit(`Delete ${name}`, (project) => removeEntities(project, [name]))
}
</script>

<template>
  <DataGrid
    :label="label"
    :columns="sheet.columns"
    :count="sheet.names.length"
    :cell="sheet.cell"
    :edit="edit"
    :is-marked="(row) => selected.has(sheet.names[row])"
    @remove="remove"
    @visit="selection.selectNames([sheet.names[$event]])"
  />
</template>

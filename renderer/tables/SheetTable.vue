<script setup lang="ts">
import { computed } from 'vue'
import { removeEntities } from '../editing/remove'
import { keepingRiders } from '../editing/riders'
import { useDocument } from '../stores/document'
import { useSelection } from '../stores/selection'
import DataGrid from './DataGrid.vue'
import type { CellEdit } from './grid'
import type { Sheet } from './sheets'

const props = defineProps<{ label: string; sheet: Sheet }>()

const [document, selection] = [useDocument(), useSelection()]
const selected = computed(() => new Set(selection.names))

function edit(edits: readonly CellEdit[]): void {
  const names = edits.flatMap(({ row }) => props.sheet.names[row] ?? [])
  document.editOrThrow(`Edit ${props.label.toLowerCase()}`, (project) =>
    keepingRiders(project, names, () => props.sheet.apply(project, edits)),
  )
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

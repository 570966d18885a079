<script setup lang="ts">
import { computed } from 'vue'
import { readTable } from '../../../solver/formats/table'
import { resolved, type Fields, type SchemaNode } from '../../schema/node'
import { useDocument } from '../../stores/document'
import DataGrid from '../../tables/DataGrid.vue'
import type { CellEdit } from '../../tables/grid'
import { withKey, type FieldProps } from '../field'
import FormFields from '../FormFields.vue'
import { textOf, unitOf, valueOf } from '../values'

const props = defineProps<FieldProps>()
const value = defineModel<unknown>()

const VARIABLES: Record<string, string> = { x: 'length', y: 'length', z: 'length', t: 'time', s: 'none' }

const document = useDocument()
const fields = computed(() => value.value as Fields)
const rows = computed(() => (Array.isArray(fields.value.table) ? (fields.value.table as unknown[][]) : []))
const nodes = computed((): SchemaNode[] => [
  { kind: 'quantity', dimension: VARIABLES[String(fields.value.of)] ?? 'none', title: String(fields.value.of) },
  { kind: 'quantity', dimension: props.node.dimension, title: 'Value' },
])

function edit(edits: readonly CellEdit[]): void {
  const table = rows.value.map((row) => [...row])
  for (const { row, column, text } of edits)
    (table[row] ??= [0, 0])[column] = valueOf(nodes.value[column], text, document) ?? 0
  value.value = withKey(withKey(fields.value, 'file', undefined), 'table', table)
}

/** A unit in the header goes with each number under it. */
function parse(text: string): string[][] {
  const table = readTable(text)
  return table.rows.map((row) => row.map((number, i) => `${number} ${table.units[i] ?? ''}`))
}

function setOthers(changed: unknown): void {
  value.value = (changed as Fields).file === undefined ? changed : withKey(changed, 'table', undefined)
}
</script>

<template>
  <div class="form form-nested">
    <FormFields
      :node="resolved(node, { of: 'x' })"
      :path="path"
      :omit="['table']"
      :model-value="value"
      @update:model-value="setOthers"
    />
    <DataGrid
      v-if="fields.file === undefined"
      :label="label"
      :columns="nodes.map((column) => ({ title: column.title!, unit: unitOf(column, document.displayUnits) }))"
      :count="rows.length"
      :cell="(row, column) => textOf(nodes[column], rows[row]?.[column], document)"
      :edit="edit"
      :parse="parse"
      @remove="value = withKey(fields, 'table', rows.toSpliced($event, 1))"
    />
  </div>
</template>

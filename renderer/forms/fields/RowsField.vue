<script setup lang="ts">
import { computed, ref } from 'vue'
import UiSegmented from '../../controls/UiSegmented.vue'
import { copyOf, entriesAt } from '../../editing/keys'
import { blank } from '../../schema/blank'
import { isFields, type Fields } from '../../schema/node'
import { humanised } from '../../schema/titles'
import { useDocument } from '../../stores/document'
import DataGrid from '../../tables/DataGrid.vue'
import type { CellEdit } from '../../tables/grid'
import { withKey, type FieldProps } from '../field'
import { fitsInCell, textOf, unitOf, valueOf } from '../values'
import ListField from './ListField.vue'

const props = defineProps<FieldProps>()
const value = defineModel<unknown>()

const LAYOUTS = [
  { value: 'table', label: 'Table' },
  { value: 'forms', label: 'Forms' },
]

const document = useDocument()
const layout = ref('table')
const rows = computed(() => (Array.isArray(value.value) ? (value.value as Fields[]) : []))
const keys = computed(() =>
  Object.entries(props.node.items!.properties!).filter(([, node]) => node.const === undefined),
)
const fitsTable = computed(
  () =>
    rows.value.length > 0 &&
    rows.value.every((row) => isFields(row) && keys.value.every(([key, node]) => fitsInCell(node, row[key]))),
)
const columns = computed(() =>
  keys.value.map(([key, node]) => ({
    title: node.title ?? humanised(key),
    unit: unitOf(node, document.displayUnits),
    suggestions: node.table ? entriesAt(document.project, [node.table]).map(([name]) => name) : node.enum?.map(String),
  })),
)

/** A new row starts as a copy of the one before, as the next ply mostly is. */
function edit(edits: readonly CellEdit[]): void {
  const changed = [...rows.value]
  for (const { row, column, text } of edits) {
    const [key, node] = keys.value[column]
    const before = changed[row] ?? copyOf(changed.at(-1) ?? blank(props.node.items!, document.project))
    changed[row] = withKey(before, key, valueOf(node, text, document))
  }
  value.value = changed
}

function remove(row: number): void {
  value.value = rows.value.length > 1 || props.required ? rows.value.toSpliced(row, 1) : undefined
}
</script>

<template>
  <div class="form rows">
    <UiSegmented v-if="fitsTable" v-model="layout" class="layout" :label="`Layout of ${label}`" :options="LAYOUTS" />
    <DataGrid
      v-if="fitsTable && layout === 'table'"
      :label="label"
      :columns="columns"
      :count="rows.length"
      :cell="(row, column) => textOf(keys[column][1], rows[row][keys[column][0]], document)"
      :edit="edit"
      @remove="remove"
    />
    <ListField v-else v-model="value" v-bind="props" />
  </div>
</template>

<style scoped>
.rows {
  position: relative;
}
.rows > .layout {
  position: absolute;
  right: 0;
  bottom: calc(100% + 3px);
  height: 22px;
  font-size: var(--text-small);
}
</style>

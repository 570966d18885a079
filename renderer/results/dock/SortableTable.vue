<script setup lang="ts">
import { ArrowDown, ArrowUp } from 'lucide-vue-next'
import { computed, shallowRef } from 'vue'
import { formatCount } from '../../../solver/results/format'
import { cellText, isNumeric, type Cell, type ShownTable } from '../../../solver/results/tables'
import UiButton from '../../controls/UiButton.vue'

const props = defineProps<{ table: ShownTable }>()

const PAGE = 100
/** With more, the units go under the names, so that more columns are in sight. */
const FEW_COLUMNS = 4
const shown = shallowRef(PAGE)
const order = shallowRef<{ column: number; sign: 1 | -1 }>()
const collator = computed(() => new Intl.Collator(undefined, { numeric: true }))
const headings = computed(() =>
  props.table.headings.map((text) => {
    const [, name = text, unit] = /^(.+?) (\(.+\))$/.exec(text) ?? []
    return { name, unit }
  }),
)
const numeric = computed(() => props.table.headings.map((_, column) => isNumeric(props.table, column)))

function compare(a: Cell, b: Cell, sign: number): number {
  if (typeof a === 'number' && typeof b === 'number') return sign * (a - b)
  if (typeof a === 'string' && typeof b === 'string') return sign * collator.value.compare(a, b)
  const rank = (cell: Cell): number => (typeof cell === 'number' ? 0 : cell === null ? 2 : 1)
  return rank(a) - rank(b)
}

const rows = computed(() => {
  const { column = 0, sign } = order.value ?? {}
  return sign ? props.table.rows.toSorted((a, b) => compare(a[column], b[column], sign)) : props.table.rows
})

/** Ascending, then descending, then as it came. */
function sortBy(column: number): void {
  const sign = order.value?.column === column ? order.value.sign : 0
  order.value = sign < 0 ? undefined : { column, sign: sign ? -1 : 1 }
}
</script>

<template>
  <div class="scroller" tabindex="0" role="group" :aria-label="table.title">
    <table class="data-table" :class="{ stacked: headings.length > FEW_COLUMNS }" :data-table="table.title">
      <thead>
        <tr>
          <th
            v-for="({ name, unit }, column) in headings"
            :key="column"
            scope="col"
            :class="{ numeric: numeric[column] }"
            :aria-sort="order?.column !== column ? undefined : order.sign > 0 ? 'ascending' : 'descending'"
          >
            <button type="button" :aria-label="table.headings[column] || 'Sort'" @click="sortBy(column)">
              {{ name }}
              <component
                :is="order.sign > 0 ? ArrowUp : ArrowDown"
                v-if="order?.column === column"
                :size="11"
                aria-hidden="true"
              />
              <span v-if="unit" class="unit">{{ unit }}</span>
            </button>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, i) in rows.slice(0, shown)" :key="i">
          <td v-for="(cell, column) in row" :key="column" :class="{ numeric: numeric[column] }">
            {{ cellText(table, cell, column) }}
          </td>
        </tr>
      </tbody>
    </table>
    <UiButton v-if="rows.length > shown" class="more" kind="quiet" @click="shown += 5 * PAGE">
      Show more of {{ formatCount(rows.length) }} rows
    </UiButton>
  </div>
</template>

<style scoped>
.scroller {
  max-height: 320px;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  /* A shade on the side where more columns lie, as scroll bars may be hidden. The cover moves with the table. */
  background:
    linear-gradient(var(--surface), var(--surface)) right / 18px 100% no-repeat local,
    linear-gradient(to left, color-mix(in srgb, var(--text) 16%, transparent), transparent) right / 16px 100% no-repeat
      scroll;
}
.data-table thead th {
  vertical-align: bottom;
}
th button {
  text-align: inherit;
}
.unit {
  font-weight: 400;
}
.stacked .unit {
  display: block;
}
.data-table.stacked :is(th, td) {
  padding-inline: 6px;
}
td {
  white-space: nowrap;
}
tr:last-child td {
  border-bottom: 0;
}
.data-table .numeric {
  text-align: right;
}
.more {
  width: 100%;
}
</style>

<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { ClipboardCopy, X } from 'lucide-vue-next'
import { computed, nextTick, ref, useId, useTemplateRef } from 'vue'
import { CamberError } from '../../solver/errors'
import { refusal } from '../editing/entities'
import { useNotices } from '../stores/notices'
import { clipboardText, headingOf, pastedCells, type CellEdit, type GridColumn } from './grid'

const props = defineProps<{
  label: string
  columns: readonly GridColumn[]
  count: number
  cell: (row: number, column: number) => string
  /** All or nothing: throws a CamberError to refuse. */
  edit: (edits: readonly CellEdit[]) => void
  /** Reads pasted text, where that is not plain cells. */
  parse?: (text: string) => string[][]
  isMarked?: (row: number) => boolean
}>()
const emit = defineEmits<{ remove: [row: number]; visit: [row: number] }>()

const ROW_HEIGHT = 25
const SPARE_ROWS = 6

const id = useId()
const scroller = useTemplateRef('scroller')
const { height } = useElementSize(scroller)
const scrolled = ref(0)
const refused = ref('')
/** The cell that is being typed in. */
const draft = ref<CellEdit>()
const first = computed(() => Math.max(0, Math.min(props.count, Math.floor(scrolled.value / ROW_HEIGHT)) - SPARE_ROWS))
/** The last is the empty row in which a new one is typed. */
const rows = computed(() => {
  const end = Math.min(props.count + 1, first.value + Math.ceil(height.value / ROW_HEIGHT) + 2 * SPARE_ROWS)
  return Array.from({ length: end - first.value }, (_, i) => first.value + i)
})
const stored = (row: number, column: number): string => (row < props.count ? props.cell(row, column) : '')
const isDraft = (row: number, column: number): boolean => draft.value?.row === row && draft.value.column === column

function attempt(edits: () => readonly CellEdit[]): boolean {
  try {
    props.edit(edits())
    refused.value = ''
  } catch (error) {
    if (!(error instanceof CamberError)) throw error
    refused.value = error.message
  }
  if (!refused.value) draft.value = undefined
  return !refused.value
}

function commit(): boolean {
  const typed = draft.value
  return !typed || attempt(() => [typed])
}

function paste(event: ClipboardEvent, top: number, left: number): void {
  const text = event.clipboardData?.getData('text/plain') ?? ''
  if (!/[\t\n]/.test(text.trim())) return
  event.preventDefault()
  attempt(() => {
    const cells = props.parse?.(text) ?? pastedCells(text, props.columns.slice(left))
    if (cells.some((row) => row.slice(props.columns.length - left).some((cell) => cell.trim()))) {
      throw refusal('The clipboard has more columns than fit here.', 'Paste further left, or copy fewer.')
    }
    return cells.flatMap((row, i) =>
      row.slice(0, props.columns.length - left).map((cell, j) => ({ row: top + i, column: left + j, text: cell })),
    )
  })
}

async function step(event: KeyboardEvent, row: number, column: number): Promise<void> {
  const by = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key]
  if (event.key === 'Escape' && draft.value) {
    event.stopPropagation()
    draft.value = undefined
    refused.value = ''
  }
  if (!by || !commit()) return
  event.preventDefault()
  await nextTick()
  scroller.value?.querySelector<HTMLInputElement>(`[data-cell="${row + by} ${column}"]`)?.focus()
}

async function copy(): Promise<void> {
  const cells = Array.from({ length: props.count }, (_, row) =>
    props.columns.map((_, column) => props.cell(row, column)),
  )
  await navigator.clipboard.writeText(clipboardText([props.columns.map(headingOf), ...cells]))
  useNotices().show({ text: `Copied ${props.count} rows.` })
}
</script>

<template>
  <div class="grid">
    <div ref="scroller" class="scroller" @scroll="scrolled = scroller!.scrollTop">
      <table class="data-table" :aria-label="label" :style="{ minWidth: `${28 + 64 * columns.length}px` }">
        <thead>
          <tr>
            <th v-for="column in columns" :key="column.title" :title="headingOf(column)">
              {{ column.title }} <span v-if="column.unit" class="unit">[{{ column.unit }}]</span>
            </th>
            <th class="action">
              <button type="button" :aria-label="`Copy ${label}`" title="Copy for a spreadsheet" @click="copy">
                <ClipboardCopy :size="13" />
              </button>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr aria-hidden="true" :style="{ height: `${first * ROW_HEIGHT}px` }" />
          <tr
            v-for="row in rows"
            :key="row"
            :class="{ marked: row < count && isMarked?.(row) }"
            :style="{ height: `${ROW_HEIGHT}px` }"
          >
            <td v-for="(column, index) in columns" :key="index">
              <input
                autocomplete="off"
                spellcheck="false"
                :aria-label="`${column.title}, row ${row + 1}`"
                :aria-invalid="Boolean(refused) && isDraft(row, index)"
                :data-cell="`${row} ${index}`"
                :data-untouched="!isDraft(row, index) || undefined"
                :list="column.suggestions && `${id}-${index}`"
                :placeholder="row === count && index === 0 ? 'Add…' : undefined"
                :value="isDraft(row, index) ? draft!.text : stored(row, index)"
                @input="draft = { row, column: index, text: ($event.target as HTMLInputElement).value }"
                @focus="row < count && emit('visit', row)"
                @blur="commit"
                @keydown="step($event, row, index)"
                @paste="paste($event, row, index)"
              />
            </td>
            <td class="action">
              <button
                v-if="row < count"
                type="button"
                :aria-label="`Remove row ${row + 1}`"
                @click="emit('remove', row)"
              >
                <X :size="13" />
              </button>
            </td>
          </tr>
          <tr aria-hidden="true" :style="{ height: `${(count - rows.at(-1)!) * ROW_HEIGHT}px` }" />
        </tbody>
      </table>
    </div>
    <template v-for="(column, index) in columns" :key="index">
      <datalist v-if="column.suggestions" :id="`${id}-${index}`">
        <option v-for="suggestion in column.suggestions" :key="suggestion" :value="suggestion" />
      </datalist>
    </template>
    <p v-if="refused" class="refused" role="alert">{{ refused }}</p>
  </div>
</template>

<style scoped>
.grid {
  display: flex;
  flex-direction: column;
  max-height: 320px;
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
.scroller {
  overflow: auto;
  scroll-padding-top: 38px;
}
.data-table {
  table-layout: fixed;
}
.data-table thead th {
  padding: 4px 0 4px 6px;
  overflow: hidden;
  font-size: 11px;
  line-height: 1.25;
  vertical-align: top;
  white-space: normal;
}
.unit {
  font-weight: 400;
}
.data-table td {
  padding: 0;
  border-right: 1px solid var(--border);
}
.data-table .action {
  width: 26px;
  padding: 0;
  border-right: 0;
}
.action > button {
  display: grid;
  width: 100%;
  height: 24px;
  color: var(--text-muted);
  place-items: center;
}
.action > button:hover {
  color: var(--text);
}
.marked {
  background: var(--accent-soft);
}
input {
  display: block;
  width: 100%;
  height: 24px;
  padding: 0 6px;
  border: 0;
  background: none;
}
input[aria-invalid='true'] {
  outline: 2px solid var(--danger);
  outline-offset: -1px;
}
.refused {
  padding: 4px 8px;
  background: var(--danger-soft);
  color: var(--danger);
  font-size: var(--text-small);
}
</style>

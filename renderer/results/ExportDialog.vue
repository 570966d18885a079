<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import { CUT_TITLE } from '../../solver/results/scene/defaults'
import { FIELD_TITLE, type ExportFormat, type ExportRequest } from '../../solver/results/solved'
import { OUTPUTS_TITLE } from '../../solver/results/tables'
import UiButton from '../controls/UiButton.vue'
import UiDialog from '../controls/UiDialog.vue'
import UiSelect from '../controls/UiSelect.vue'
import ChoiceList from './ChoiceList.vue'
import { useViewer } from './viewer'

const emit = defineEmits<{ close: []; export: [request: ExportRequest] }>()
const { study, picture, showing, look } = useViewer()

interface Subject {
  readonly label: string
  readonly request: Omit<ExportRequest, 'format'>
}

const subjects = computed((): Record<ExportFormat, Subject[]> => {
  const { result } = study.value
  const { charts = [], tables = [], insets = [] } = showing.value?.snapshot ?? {}
  const allCharts = [...result.charts, ...charts]
  const chart = (title: string): Subject => ({ label: `Chart: ${title}`, request: { chart: title } })
  const table = (title: string): Subject => ({ label: `Table: ${title}`, request: { table: title } })
  const curves = [...(look.value.cut ? [CUT_TITLE] : []), ...allCharts.map(({ title }) => title)].map(chart)
  const seen = picture.value ? [{ label: 'The picture', request: {} }] : []
  const details = insets.map(({ title }) => ({ label: `Detail: ${title}`, request: { chart: title } }))
  const pictures = [...seen, ...details, ...curves]
  const { motion, frames = [] } = picture.value ?? {}
  return {
    png: pictures,
    svg: pictures,
    gif: motion === 'mode' || motion === 'phase' || frames.length > 1 ? seen : [],
    xlsx: [{ label: 'Everything', request: {} }],
    csv: [
      ...(Object.keys(result.outputs).length ? [table(OUTPUTS_TITLE)] : []),
      ...[...result.tables, ...tables].map(({ title }) => table(title)),
      ...curves,
      ...seen.map(() => ({ label: 'The field at every point', request: { table: FIELD_TITLE } })),
    ],
    vtu: seen,
    pvd: frames.length > 1 ? seen : [],
    wav: allCharts.filter(({ audible }) => audible).map(({ title }) => chart(title)),
  }
})

const HELP: Record<ExportFormat, string> = {
  png: 'Picture or chart',
  svg: 'Picture or chart, scalable',
  gif: 'The animation',
  xlsx: 'All tables and curves',
  csv: 'One table, curve or field',
  vtu: 'Fields for ParaView',
  pvd: 'All frames for ParaView',
  wav: 'A history as sound',
}

const formats = computed(() =>
  (Object.keys(HELP) as ExportFormat[])
    .filter((value) => subjects.value[value].length)
    .map((value) => ({ value, label: value.toUpperCase(), help: HELP[value] })),
)
const format = shallowRef(formats.value[0].value)
const chosen = shallowRef('')
const offered = computed(() => subjects.value[format.value])
const subject = computed(() => offered.value.find(({ label }) => label === chosen.value) ?? offered.value[0])
</script>

<template>
  <UiDialog
    :title="`Export ${study.name}`"
    description="Figures are written in the units on screen."
    :width="560"
    @close="emit('close')"
  >
    <ChoiceList v-model="format" label="Format" :options="formats" />
    <div class="subject">
      Content
      <UiSelect
        :model-value="subject.label"
        label="Content"
        :disabled="offered.length < 2"
        :options="offered.map(({ label }) => ({ value: label, label }))"
        @update:model-value="chosen = $event"
      />
    </div>
    <template #footer>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton kind="primary" @click="emit('export', { format, ...subject.request })">Export…</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.subject {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  align-items: center;
  gap: 12px;
  margin-top: 14px;
}
</style>

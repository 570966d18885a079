<script setup lang="ts">
import { computed } from 'vue'
import { cutChart } from '../../../solver/results/scene/defaults'
import { canvasOf } from '../../../solver/results/scene/shown'
import type { ExportRequest } from '../../../solver/results/solved'
import { outputsTable, runFacts, showTable } from '../../../solver/results/tables'
import { useViewer } from '../viewer'
import ChartSection from './ChartSection.vue'
import CheckList from './CheckList.vue'
import CutEnds from './CutEnds.vue'
import DockSection from './DockSection.vue'
import FactList from './FactList.vue'
import InsetPane from './InsetPane.vue'
import OutputList from './OutputList.vue'
import SortableTable from './SortableTable.vue'
import WarningList from './WarningList.vue'

defineProps<{ wide: boolean }>()
defineEmits<{ export: [request: ExportRequest] }>()
const { study, showing, display, look } = useViewer()

/** Sections of a kind beyond this many start closed. */
const OPEN = 3
const MOST_NARROW_COLUMNS = 6

const result = computed(() => study.value.result)
const snapshot = computed(() => showing.value?.snapshot)
const cut = computed(() => showing.value && cutChart(showing.value))
const charts = computed(() => [...result.value.charts, ...(snapshot.value?.charts ?? [])])
const ownTables = computed(() => result.value.tables.map((table) => showTable(table, display.value)))
const frameTables = computed(() => snapshot.value?.tables?.map((table) => showTable(table, display.value)) ?? [])
const hasLists = computed(() =>
  Object.values(result.value.outputs).some((value) => typeof value !== 'number' && value.length > 1),
)
const history = computed(() => outputsTable(result.value, display.value))
</script>

<template>
  <div :class="{ wide }">
    <DockSection v-if="result.warnings.length" class="across" title="Warnings"
      ><WarningList :warnings="result.warnings"
    /></DockSection>
    <ChartSection v-if="cut && look.cut && showing" :chart="cut" :tall="wide">
      <CutEnds :cut="look.cut" :dimension="canvasOf(showing).dimension" />
    </ChartSection>
    <DockSection v-if="Object.keys(result.outputs).length" class="across" title="Outputs"
      ><OutputList class="outputs"
    /></DockSection>
    <ChartSection
      v-for="(chart, i) in charts"
      :key="`${i} ${chart.title}`"
      :chart
      :closed="i >= OPEN && !wide"
      :tall="wide"
      @export="$emit('export', $event)"
    />
    <DockSection v-for="(inset, i) in snapshot?.insets" :key="i" :title="inset.title" :closed="i > 0">
      <InsetPane :inset :display />
    </DockSection>
    <DockSection
      v-for="(table, i) in [...ownTables, ...frameTables]"
      :key="`${i} ${table.title}`"
      :class="{ across: table.headings.length > MOST_NARROW_COLUMNS }"
      :title="table.title"
      :closed="i >= OPEN && !wide"
    >
      <SortableTable :table />
    </DockSection>
    <DockSection v-if="hasLists && history" title="Outputs at every step" closed
      ><SortableTable :table="history"
    /></DockSection>
    <DockSection v-if="result.checks.length" title="Checks"><CheckList :checks="result.checks" :display /></DockSection>
    <DockSection title="Run"><FactList :facts="runFacts(result)" /></DockSection>
  </div>
</template>

<style scoped>
.wide {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, max(460px, 34%)), 1fr));
  grid-auto-flow: dense;
  overflow: hidden;
}
.wide > .across {
  grid-column: 1 / -1;
}
.wide .outputs {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(280px, 1fr));
  gap: 8px;
}
.wide .outputs :deep(li) {
  padding: 6px 10px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
.wide > * {
  box-shadow: 1px 0 var(--border);
}
</style>

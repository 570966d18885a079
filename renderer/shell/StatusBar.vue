<script setup lang="ts">
import { refThrottled } from '@vueuse/core'
import { computed } from 'vue'
import { UNIT_SYSTEMS, convert, unitLabel } from '../../solver/model/unit-systems'
import { formatNumber } from '../../solver/results/format'
import CommandButton from '../commands/CommandButton.vue'
import UiSelect from '../controls/UiSelect.vue'
import { useCamera } from '../sketcher/camera-store'
import { useSketcher } from '../sketcher/store'
import { useDocument } from '../stores/document'
import { useLayout } from '../stores/layout'
import { useSurvey } from '../stores/survey'
import JobList from './JobList.vue'

const [document, layout, sketcher, survey, view] = [useDocument(), useLayout(), useSketcher(), useSurvey(), useCamera()]
const shown = (length: number): string => formatNumber(convert(length, 'length', document.units, document.displayUnits))
/** No faster than it can be read, since a change here and one at the pointer have all between them drawn again. */
const cursor = refThrottled(
  computed(() => sketcher.cursor),
  120,
)
const unit = computed(() => unitLabel('length', document.displayUnits))
const systems = computed(() =>
  UNIT_SYSTEMS.map((value) => ({ value, label: value === document.units ? `${value} (project)` : value })),
)
</script>

<template>
  <footer class="status-bar">
    <JobList />
    <span class="spacer" />
    <template v-if="layout.view === 'model' && !survey.scene.projected">
      <span v-if="cursor" class="item">{{ cursor.at.map(shown).join('; ') }} {{ unit }}</span>
      <span class="item">Grid {{ shown(view.gridStep) }} {{ unit }}</span>
      <CommandButton id="gridSnap" />
      <CommandButton id="objectSnap" />
    </template>
    <label class="item units"
      >Units <UiSelect v-model="document.displayUnits" label="Display units" :options="systems"
    /></label>
  </footer>
</template>

<style scoped>
.status-bar {
  --control-height: 22px;
  display: flex;
  flex: none;
  align-items: center;
  gap: 2px;
  height: 27px;
  padding-left: 4px;
  border-top: 1px solid var(--border);
  background: var(--surface-sunken);
  color: var(--text-muted);
  font-size: var(--text-small);
}
.spacer {
  flex: 1;
}
.item {
  padding: 0 8px;
  white-space: nowrap;
}
.units > select {
  border-color: transparent;
  background-color: var(--surface-sunken);
  color: var(--text);
  field-sizing: content;
}
</style>

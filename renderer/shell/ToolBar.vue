<script setup lang="ts">
import { ChartSpline, Grid3x3, PencilRuler } from 'lucide-vue-next'
import CommandButton from '../commands/CommandButton.vue'
import UiSegmented from '../controls/UiSegmented.vue'
import UiSelect from '../controls/UiSelect.vue'
import { useLayout } from '../stores/layout'
import { useResults } from '../stores/results'

const VIEWS = [
  { value: 'model', label: 'Model', icon: PencilRuler },
  { value: 'mesh', label: 'Mesh', icon: Grid3x3 },
  { value: 'results', label: 'Results', icon: ChartSpline },
] as const

const [layout, results] = [useLayout(), useResults()]
</script>

<template>
  <nav class="tool-bar" aria-label="Main commands">
    <div class="side">
      <CommandButton v-for="id in ['new', 'open', 'save']" :id="id" :key="id" />
      <span class="divider" />
      <CommandButton v-for="id in ['undo', 'redo']" :id="id" :key="id" />
      <span class="divider" />
      <CommandButton id="tables" with-label />
    </div>
    <UiSegmented label="View" :options="VIEWS" :model-value="layout.view" @update:model-value="layout.show" />
    <div class="side end">
      <CommandButton v-for="id in ['convergence', 'compare', 'sweep', 'report']" :id="id" :key="id" />
      <span class="divider" />
      <UiSelect
        v-if="results.study !== undefined"
        v-model="results.study"
        class="study"
        label="Study"
        :options="results.studies.map((value) => ({ value, label: value }))"
      />
      <CommandButton id="solve" kind="primary" with-label />
      <span class="divider" />
      <CommandButton id="settings" />
    </div>
  </nav>
</template>

<style scoped>
.tool-bar {
  display: flex;
  flex: none;
  align-items: center;
  height: 40px;
  padding: 0 8px;
  border-bottom: 1px solid var(--border);
}
.side {
  display: flex;
  flex: 1 1 0;
  align-items: center;
  gap: 2px;
}
.end {
  justify-content: flex-end;
}
.divider {
  width: 1px;
  height: 18px;
  margin: 0 5px;
  background: var(--border);
}
.study {
  width: 140px;
  margin-right: 4px;
}
</style>

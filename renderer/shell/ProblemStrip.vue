<script setup lang="ts">
import { ChevronDown, ChevronUp, CircleAlert, CircleCheck, OctagonX } from 'lucide-vue-next'
import { computed, ref } from 'vue'
import UiButton from '../controls/UiButton.vue'
import { useDocument } from '../stores/document'
import { useLayout } from '../stores/layout'
import { useResults } from '../stores/results'
import { useSurvey } from '../stores/survey'
import { describeFault, inTreeOrder, showFault } from './problems'

const [document, layout, results, survey] = [useDocument(), useLayout(), useResults(), useSurvey()]
const isExpanded = ref(false)
const problems = computed(() => {
  const { failure } = results
  const standing = inTreeOrder(document.project, survey.faults).filter(({ cause }) => cause !== failure?.cause)
  return [...(failure ? [failure] : []), ...standing].map((fault) => ({
    fault,
    isFailure: fault === failure,
    ...describeFault(document.project, fault),
  }))
})
/** The results show the failure that they hold themselves. */
const isNeeded = computed(
  () =>
    layout.view !== 'results' || problems.value.some(({ fault }) => fault !== results.current?.solved.result.failure),
)
</script>

<template>
  <section v-if="isNeeded" class="strip" :class="{ expanded: isExpanded || results.failure }" aria-label="Problems">
    <p v-if="!problems.length" class="problem ready">
      <CircleCheck :size="15" /> {{ survey.scene.box || !survey.isBusy ? 'Ready to solve' : 'Checking…' }}
    </p>
    <ul v-else>
      <li v-for="({ fault, isFailure, where, text }, i) in isExpanded ? problems : problems.slice(0, 1)" :key="i">
        <button type="button" class="problem" :class="{ failure: isFailure }" :title="text" @click="showFault(fault)">
          <component :is="isFailure ? OctagonX : CircleAlert" :size="15" />
          <span class="text"
            ><strong v-if="where">{{ where }}</strong> {{ text }}</span
          >
        </button>
      </li>
    </ul>
    <UiButton
      v-if="problems.length"
      kind="quiet"
      class="count"
      :icon="isExpanded ? ChevronDown : ChevronUp"
      :aria-expanded="isExpanded"
      @click="isExpanded = !isExpanded"
    >
      {{ problems.length }} to do
    </UiButton>
  </section>
</template>

<style scoped>
.strip {
  display: flex;
  flex: none;
  align-items: start;
  padding: 2px 4px;
  border-top: 1px solid var(--border);
}
ul {
  flex: 1;
  min-width: 0;
  max-height: 170px;
  overflow-y: auto;
}
.problem {
  display: flex;
  gap: 8px;
  width: 100%;
  padding: 4px 8px;
  border-radius: var(--radius);
  line-height: 18px;
}
button.problem:hover {
  background: var(--surface-hover);
}
.problem > svg {
  margin-top: 1px;
  color: var(--warning);
}
.ready > svg {
  color: var(--success);
}
.failure > svg {
  color: var(--danger);
}
.strip:not(.expanded) .text {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
strong {
  margin-right: 3px;
  font-weight: 600;
}
.count {
  color: var(--text-muted);
}
</style>

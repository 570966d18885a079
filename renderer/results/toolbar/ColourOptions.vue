<script setup lang="ts">
import { Palette } from 'lucide-vue-next'
import { computed } from 'vue'
import { bandColours } from '../../../solver/results/colours'
import { formatNumber, heading } from '../../../solver/results/format'
import type { Legend } from '../../../solver/results/scene/scene'
import type { ShownField } from '../../../solver/results/scene/shown'
import { COLOUR_MAPS, type ColourMapName } from '../../../solver/results/view'
import UiButton from '../../controls/UiButton.vue'
import UiSelect from '../../controls/UiSelect.vue'
import { useViewer } from '../viewer'
import NumberInput from './NumberInput.vue'
import ToolPopover from './ToolPopover.vue'

defineProps<{ legend: Legend; field: ShownField }>()
const { look, change } = useViewer()

const AUTOMATIC = -1
const BANDS = [
  { value: AUTOMATIC, label: 'Automatic' },
  { value: 0, label: 'Blended' },
  ...[6, 8, 10, 12, 16, 20, 32].map((value) => ({ value, label: `${value} bands` })),
]
const bands = computed({
  get: () => look.value.bands ?? AUTOMATIC,
  set: (count) => change({ bands: count === AUTOMATIC ? undefined : count }),
})
const reversed = computed(() => (look.value.min ?? -Infinity) >= (look.value.max ?? Infinity))

const gradient = (colours: ColourMapName): string =>
  `linear-gradient(90deg, ${bandColours({ colours, bands: 12 }).join()})`
</script>

<template>
  <ToolPopover :icon="Palette" label="Colours">
    <div role="group" aria-label="Colour map">
      <button
        v-for="name in COLOUR_MAPS"
        :key="name"
        type="button"
        class="row map"
        :aria-pressed="name === legend.colours"
        @click="change({ colours: name })"
      >
        {{ name }} <span :style="{ background: gradient(name) }" />
      </button>
    </div>
    <div class="row">Contours <UiSelect v-model="bands" label="Contours" :options="BANDS" /></div>
    <label v-for="end in ['max', 'min'] as const" :key="end" class="row">
      {{ heading(end === 'max' ? 'Max' : 'Min', field.unit) }}
      <NumberInput
        :model-value="look[end]"
        :factor="field.factor"
        :placeholder="formatNumber(legend[end])"
        @update:model-value="change({ [end]: $event })"
      />
    </label>
    <p v-if="reversed" class="refusal" role="alert">The maximum must be above the minimum.</p>
    <UiButton @click="change({ min: undefined, max: undefined, bands: undefined, colours: undefined })">Reset</UiButton>
  </ToolPopover>
</template>

<style scoped>
.map {
  width: calc(100% + 12px);
  margin: 0 -6px;
  padding: 3px 6px;
  border-radius: var(--radius);
  text-transform: capitalize;
}
.map:hover {
  background: var(--surface-hover);
}
.map[aria-pressed='true'] {
  background: var(--accent-soft);
}
.map span {
  height: 12px;
  border-radius: 3px;
}
.refusal {
  color: var(--danger);
}
</style>

<script setup lang="ts">
import { SlidersHorizontal } from 'lucide-vue-next'
import { computed } from 'vue'
import { isPlotted } from '../../../solver/results/scene/build'
import { canvasOf, displacementOf, vectorsOf, type Showing, type ShownField } from '../../../solver/results/scene/shown'
import UiSelect from '../../controls/UiSelect.vue'
import { useViewer } from '../viewer'
import ToolPopover from './ToolPopover.vue'

const props = defineProps<{ showing: Showing; field?: ShownField }>()
const { look, change } = useViewer()

const plotted = computed(() => isPlotted(props.showing, props.field))
const vectors = computed(() => vectorsOf(props.showing).map(({ label }) => ({ value: label, label })))
const arrows = computed({ get: () => look.value.arrows ?? '', set: (label) => change({ arrows: label || undefined }) })
const deformation = computed({
  get: () => look.value.deformation ?? (plotted.value ? 0 : 1),
  set: (size) => change({ deformation: size, trueScale: undefined }),
})
const ticked = (event: Event): boolean => (event.target as HTMLInputElement).checked
</script>

<template>
  <ToolPopover :icon="SlidersHorizontal" label="Display">
    <template v-if="displacementOf(showing)">
      <label class="row">Deformation <input v-model.number="deformation" type="range" max="3" step="0.1" /></label>
      <label v-if="showing.picture.motion !== 'mode'" class="tick">
        <input
          type="checkbox"
          :checked="look.trueScale"
          @change="change({ trueScale: ticked($event) || undefined, deformation: 1 })"
        />
        Displacements to scale
      </label>
    </template>
    <div v-if="vectors.length" class="row">
      Arrows <UiSelect v-model="arrows" label="Arrows" :options="[{ value: '', label: 'None' }, ...vectors]" />
    </div>
    <label v-if="field && canvasOf(showing).strips?.length" class="tick">
      <input type="checkbox" :checked="plotted" @change="change({ plot: ticked($event) })" /> Plot beside the members
    </label>
    <label class="tick">
      <input
        type="checkbox"
        :checked="look.markers !== false"
        @change="change({ markers: ticked($event) ? undefined : false })"
      />
      Reactions and other symbols
    </label>
  </ToolPopover>
</template>

<script setup lang="ts">
import { Box, ChartLine, Grid3x3, Scan, Waves } from 'lucide-vue-next'
import { computed } from 'vue'
import { OBLIQUE } from '../../../solver/results/camera'
import { overviewOf } from '../../../solver/results/scene/defaults'
import {
  canvasOf,
  NO_QUANTITY,
  PART_LABELS,
  quantitiesOf,
  quantityOf,
  shownField,
  vectorsOf,
  type Showing,
} from '../../../solver/results/scene/shown'
import { PARTS } from '../../../solver/results/view'
import UiButton from '../../controls/UiButton.vue'
import UiSelect from '../../controls/UiSelect.vue'
import { useViewer } from '../viewer'
import { fitted } from '../viewport/navigation'
import ClipToggle from './ClipToggle.vue'
import ColourOptions from './ColourOptions.vue'
import DisplayOptions from './DisplayOptions.vue'

const props = defineProps<{ showing: Showing }>()
const { look, camera, overview, panes, picked, sideBySide, change } = useViewer()

const OVERVIEW = ''
const NEW_RANGE = { min: undefined, max: undefined }
const parts = PARTS.map((value) => ({ value, label: value === 'dB' ? 'Level (dB)' : PART_LABELS[value] }))

const canvas = computed(() => canvasOf(props.showing))
const field = computed(() => (overview.value.length ? undefined : shownField(props.showing)))
const legend = computed(() => panes.value[0]?.scene.legend)
const displacement = computed(() => vectorsOf(props.showing).find(({ displaces }) => displaces))
const quantities = computed(() => [
  ...(overviewOf(props.showing).length && !sideBySide.value ? [{ value: OVERVIEW, label: 'Overview' }] : []),
  ...quantitiesOf(props.showing).map((value) => ({ value, label: props.showing.picture.quantities[value].label })),
  { value: NO_QUANTITY, label: displacement.value ? 'Deformed shape' : 'Shape only' },
])
const quantity = computed({
  get: () => (overview.value.length ? OVERVIEW : quantityOf(props.showing)),
  set: (name) => change({ ...NEW_RANGE, quantity: name || undefined, plot: undefined }),
})
const cutting = computed(() => Boolean(picked.value ?? look.value.cut))

function toggleCut(): void {
  picked.value = cutting.value ? undefined : []
  // It starts across the middle, so that it can also be set by typing.
  const { min, max } = panes.value[0].scene.box
  const [y, z] = [1, 2].map((axis) => (canvas.value.dimension > axis ? (min[axis] + max[axis]) / 2 : 0))
  change({ cut: picked.value && { from: [min[0], y, z], to: [max[0], y, z] } })
}
</script>

<template>
  <UiSelect v-model="quantity" class="quantity" label="Quantity" :options="quantities" />
  <UiSelect
    v-if="field && showing.snapshot.fields[field.name].im"
    :model-value="field.part"
    label="Part"
    :options="parts"
    @update:model-value="change({ ...NEW_RANGE, part: $event })"
  />
  <span class="divider" />
  <ColourOptions v-if="legend && field" :legend :field />
  <DisplayOptions :showing :field />
  <span class="divider" />
  <template v-if="canvas.triangles?.length">
    <UiButton
      v-if="canvas.edges?.length"
      kind="quiet"
      :icon="Grid3x3"
      label="Mesh edges"
      :pressed="Boolean(look.edges)"
      @click="change({ edges: !look.edges || undefined })"
    />
    <UiButton
      kind="quiet"
      :icon="Waves"
      label="Isolines"
      :pressed="Boolean(look.isolines)"
      @click="change({ isolines: !look.isolines || undefined })"
    />
    <UiButton
      v-if="canvas.dimension === 2 || canvas.tetrahedra"
      kind="quiet"
      :icon="ChartLine"
      label="Cut line"
      :pressed="cutting"
      @click="toggleCut"
    />
  </template>
  <ClipToggle v-if="canvas.dimension === 3" :model-value="look.clip" @update:model-value="change({ clip: $event })" />
  <UiButton
    v-else-if="displacement?.components[2]"
    kind="quiet"
    :icon="Box"
    label="View in 3D"
    :pressed="camera.elevation !== undefined"
    @click="camera = camera.elevation === undefined ? OBLIQUE : {}"
  />
  <UiButton kind="quiet" :icon="Scan" label="Fit the picture" @click="camera = fitted(camera)" />
</template>

<style scoped>
.quantity {
  max-width: 220px;
}
</style>

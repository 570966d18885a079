<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import type { Display } from '../../../solver/results/display'
import type { Inset } from '../../../solver/results/result'
import { buildScene } from '../../../solver/results/scene/build'
import { insetShowing } from '../../../solver/results/scene/defaults'
import { quantitiesOf, quantityOf } from '../../../solver/results/scene/shown'
import type { Camera } from '../../../solver/results/view'
import UiSelect from '../../controls/UiSelect.vue'
import ScenePane from '../viewport/ScenePane.vue'

const props = defineProps<{ inset: Inset; display: Display }>()
const quantity = shallowRef<string>()
const camera = shallowRef<Camera>({})

const showing = computed(() => insetShowing(props.inset, { quantity: quantity.value }, props.display))
const scene = computed(() => buildScene(showing.value))
const options = computed(() =>
  quantitiesOf(showing.value).map((value) => ({ value, label: props.inset.quantities[value].label })),
)
</script>

<template>
  <UiSelect
    v-if="options.length > 1"
    :model-value="quantityOf(showing)"
    :label="`Quantity of ${inset.title}`"
    :options
    @update:model-value="quantity = $event"
  />
  <ScenePane v-model:camera="camera" class="inset" :scene :display />
</template>

<style scoped>
.inset {
  height: 280px;
  margin-top: 6px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
</style>

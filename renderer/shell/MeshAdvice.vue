<script setup lang="ts">
import { Ruler } from 'lucide-vue-next'
import { computed } from 'vue'
import { convert, unitLabel } from '../../solver/model/unit-systems'
import { formatNumber } from '../../solver/results/format'
import type { StudyResult } from '../../solver/results/result'
import UiButton from '../controls/UiButton.vue'
import { adoptMeshSize, roundedDown } from '../editing/mesh-size'
import { useDocument } from '../stores/document'

const props = defineProps<{ result: StudyResult }>()

const document = useDocument()
const size = computed(() => {
  const advised = props.result.details?.meshSize
  return typeof advised === 'number' && advised > 0 && Number.isFinite(advised) ? roundedDown(advised) : undefined
})
const shown = computed(() => formatNumber(convert(size.value!, 'length', props.result.units, document.displayUnits)))
</script>

<template>
  <div v-if="size" class="advice">
    <Ruler :size="15" />
    <span class="truncate"
      >Cells of {{ shown }} {{ unitLabel('length', document.displayUnits) }} meet the tolerance.</span
    >
    <UiButton
      :disabled="document.project.mesh?.size === size"
      @click="document.edit('Use the advised mesh size', (project) => adoptMeshSize(project, size!))"
    >
      Use this mesh size
    </UiButton>
  </div>
</template>

<style scoped>
.advice {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  padding: 4px 8px 4px 12px;
  background: var(--accent-soft);
}
span {
  flex: 1;
}
</style>

<script setup lang="ts">
import { Gauge, Scan } from 'lucide-vue-next'
import { computed, shallowRef, watch } from 'vue'
import type { Mesh } from '../../solver/mesh/mesh'
import { qualityReport, summariseMesh } from '../../solver/mesh/quality'
import type { UnitSystem } from '../../solver/model/unit-systems'
import { project } from '../../solver/results/camera'
import { displayIn, formatPosition } from '../../solver/results/display'
import { formatNumber } from '../../solver/results/format'
import { meshScene } from '../../solver/results/scene/mesh'
import type { Scene } from '../../solver/results/scene/scene'
import { boxOf, diagonalOf, dot, minus } from '../../solver/results/space'
import { meshFacts } from '../../solver/results/tables'
import type { Camera, Clip } from '../../solver/results/view'
import UiButton from '../controls/UiButton.vue'
import DockSection from './dock/DockSection.vue'
import FactList from './dock/FactList.vue'
import WarningList from './dock/WarningList.vue'
import DockedLayout from './DockedLayout.vue'
import QualityHistogram from './mesh/QualityHistogram.vue'
import ClipBar from './toolbar/ClipBar.vue'
import ClipToggle from './toolbar/ClipToggle.vue'
import { fitted } from './viewport/navigation'
import ScenePane from './viewport/ScenePane.vue'

const props = defineProps<{ mesh: Mesh; modelUnits: UnitSystem; units: UnitSystem }>()

const camera = shallowRef<Camera>({})
const clip = shallowRef<Clip>()
const quality = shallowRef(false)
const chosen = shallowRef<number>()

const display = computed(() => displayIn(props.modelUnits, props.units))
const report = computed(() => (props.mesh.dimension > 1 ? qualityReport(props.mesh) : undefined))
const box = computed(() => boxOf(props.mesh.coordinates))
const plain = computed(() => meshScene(props.mesh, display.value, { quality: quality.value, clip: clip.value }))
const scene = computed((): Scene => {
  const cell = report.value?.worst[chosen.value ?? -1]
  if (!cell) return plain.value
  return {
    ...plain.value,
    glyphs: [{ kind: 'spot', at: cell.at, vector: [0, 0, 0], text: formatNumber(cell.quality, 3) }],
  }
})

watch(
  () => props.mesh,
  () => (chosen.value = undefined),
)
watch(
  () => props.mesh.dimension,
  () => ([camera.value, clip.value] = [{}, undefined]),
)

/** Brings a cell to the middle, and opens a solid just in front of it. */
function visit(rank: number): void {
  const { at } = report.value!.worst[rank]
  const { min, max } = box.value
  chosen.value = rank
  quality.value = true
  if (props.mesh.dimension === 3)
    clip.value = { axis: 'y', at: Math.max(0, (at[1] - min[1]) / (max[1] - min[1]) - 1e-3) }
  const { centre, right, up } = project(plain.value, { width: 1, height: 1 }, fitted(camera.value))
  const [x, y] = [right, up].map((axis) => dot(minus(at, centre), axis) / diagonalOf(plain.value.box))
  const cellsAcross = (props.mesh.coordinates.length / 3) ** (1 / props.mesh.dimension)
  camera.value = { ...camera.value, pan: [x, y], zoom: Math.max(1.5, cellsAcross / 8) }
}
</script>

<template>
  <DockedLayout dock-label="Figures of the mesh" :dock-size="33" data-mesh>
    <template #toolbar>
      <UiButton v-if="report" kind="quiet" :icon="Gauge" :pressed="quality" @click="quality = !quality"
        >Colour by quality</UiButton
      >
      <ClipToggle v-if="mesh.dimension === 3" v-model="clip" />
      <UiButton kind="quiet" :icon="Scan" label="Fit the picture" @click="camera = fitted(camera)" />
    </template>
    <ScenePane v-model:camera="camera" class="picture" :scene :display
      ><ClipBar v-if="clip" v-model="clip"
    /></ScenePane>
    <template #dock>
      <DockSection v-if="mesh.warnings.length" title="Warnings"><WarningList :warnings="mesh.warnings" /></DockSection>
      <DockSection title="Mesh"><FactList :facts="meshFacts(summariseMesh(mesh))" /></DockSection>
      <template v-if="report?.worst.length">
        <DockSection title="Quality"><QualityHistogram :counts="report.histogram" /></DockSection>
        <DockSection title="Worst cells">
          <button
            v-for="(cell, rank) in report.worst"
            :key="rank"
            type="button"
            class="cell"
            :aria-pressed="rank === chosen"
            @click="visit(rank)"
          >
            <span>{{ cell.quality.toFixed(3) }}</span>
            <span class="muted truncate">{{
              formatPosition(cell.at.slice(0, mesh.dimension), diagonalOf(box), display)
            }}</span>
          </button>
        </DockSection>
      </template>
    </template>
  </DockedLayout>
</template>

<style scoped>
.picture {
  position: relative;
  height: 100%;
}
.cell {
  display: flex;
  justify-content: space-between;
  gap: 10px;
  width: calc(100% + 12px);
  margin: 0 -6px;
  padding: 4px 6px;
  border-radius: var(--radius);
  font-size: var(--text-small);
}
.cell:hover {
  background: var(--surface-hover);
}
.cell[aria-pressed='true'] {
  background: var(--accent-soft);
}
</style>

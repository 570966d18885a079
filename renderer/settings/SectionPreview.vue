<script setup lang="ts">
import { computed } from 'vue'
import { fitCamera, toPixel } from '../../solver/drawing/camera'
import { boxAround } from '../../solver/drawing/plane'
import { CamberError } from '../../solver/errors'
import { evaluateParts } from '../../solver/model/evaluate'
import type { Project } from '../../solver/model/project'
import { convert, unitLabel } from '../../solver/model/unit-systems'
import { formatNumber, withUnit } from '../../solver/results/format'
import { sectionOutline } from '../../solver/sections/outline'
import { sectionProperties } from '../../solver/sections/properties'
import type { Section } from '../../solver/sections/schema'
import { useDocument } from '../stores/document'

const props = defineProps<{ section: unknown }>()

const SIZE = { width: 116, height: 132 }

const document = useDocument()

function figure(value: number, dimension: string): string {
  const { units, displayUnits } = document
  return Number.isNaN(value)
    ? '–'
    : withUnit(formatNumber(convert(value, dimension, units, displayUnits)), unitLabel(dimension, displayUnits))
}

function describe(section: Section): {
  pieces: { path: string; isOther: boolean }[]
  axis?: number
  facts: string[][]
} {
  const { area, inertia, top, bottom, centroid, plasticModulus, shearFactor } = sectionProperties(section)
  const outline = sectionOutline(section)
  const box = boxAround(outline.flatMap(({ loops }) => loops.flat()))
  const camera = box && fitCamera(box, SIZE, 10)
  const kindOf = ({ material, label }: (typeof outline)[number]): string => `${material} ${label}`
  return {
    pieces: outline.map((piece) => ({
      path: piece.loops
        .map((loop) => `M${loop.map((corner) => toPixel(camera!, corner).join(' ')).join('L')}Z`)
        .join(''),
      isOther: kindOf(piece) !== kindOf(outline[0]),
    })),
    axis: camera && toPixel(camera, [0, centroid])[1],
    facts: [
      ['A', 'Area', figure(area, 'length^2')],
      ['I', 'Second moment of area', figure(inertia, 'length^4')],
      ['Wel', 'Elastic modulus', figure(inertia / Math.max(top - centroid, centroid - bottom), 'length^3')],
      ['Wpl', 'Plastic modulus', figure(plasticModulus, 'length^3')],
      ['k', 'Shear factor', figure(shearFactor, 'none')],
    ],
  }
}

/** Absent while the section is unfinished or wrong. */
const preview = computed(() => {
  const { camber, units, parameters, materials, physics } = document.project
  const alone = { camber, units, parameters, materials, physics, sections: { shown: props.section } } as Project
  const section = evaluateParts(alone, {}, ['sections']).parts.sections?.shown
  try {
    return section && describe(section)
  } catch (error) {
    if (error instanceof CamberError) return undefined
    throw error
  }
})
</script>

<template>
  <div v-if="preview" class="preview">
    <svg v-if="preview.pieces.length" v-bind="SIZE" role="img" aria-label="The section's outline">
      <path v-for="(piece, i) in preview.pieces" :key="i" :d="piece.path" :class="{ other: piece.isOther }" />
      <line x1="2" :x2="SIZE.width - 2" :y1="preview.axis" :y2="preview.axis" />
    </svg>
    <dl aria-label="Section properties">
      <template v-for="[symbol, title, value] in preview.facts" :key="symbol">
        <dt class="muted" :title="title">
          {{ symbol[0] }}<sub>{{ symbol.slice(1) }}</sub>
        </dt>
        <dd>{{ value }}</dd>
      </template>
    </dl>
  </div>
</template>

<style scoped>
.preview {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 6px 8px;
  border-radius: var(--radius);
  background: var(--surface-sunken);
}
svg {
  flex: none;
}
path {
  fill: var(--ink-region);
  fill-rule: evenodd;
  stroke: var(--ink);
}
.other {
  fill: var(--border-strong);
}
line {
  stroke: var(--ink-load);
  stroke-dasharray: 8 3 2 3;
}
dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 4px 10px;
  margin: 0;
  font-size: var(--text-small);
}
dd {
  margin: 0;
}
sub {
  line-height: 0;
}
</style>

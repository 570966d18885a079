<script setup lang="ts">
import { computed } from 'vue'
import { formatNumber } from '../../../solver/results/format'
import { rangeOf } from '../../../solver/results/parts'
import type { OutputValue } from '../../../solver/results/result'
import { degreesOf, isComplexList } from '../../../solver/results/tables'
import { useViewer } from '../viewer'

const { study, picture, frame, display } = useViewer()

/** A list is read at the step that the picture shows, or else at its end. */
function read(value: OutputValue, dimension: string): { figure: string; what?: string; detail?: string } {
  const factor = display.value.factor(dimension)
  const text = (number: number, digits = 6): string => formatNumber(number * factor, digits)
  if (typeof value === 'number') return { figure: text(value) }
  if (!value.length) return { figure: '–' }
  const shown = picture.value?.frames[frame.value].index
  const index = Math.min(shown ?? Infinity, value.length - 1)
  const last = shown === undefined && value.length > 1 ? 'last' : ''
  if (!isComplexList(value)) {
    const [min, max] = rangeOf(value)
    return { figure: text(value[index]), what: last, detail: `from ${text(min, 4)} to ${text(max, 4)}` }
  }
  const [re, im] = value[index]
  // A level is real, and its modulus would lose its sign.
  if (dimension === 'level') return { figure: text(re), what: last }
  return {
    figure: text(Math.hypot(re, im)),
    what: `${last} modulus`,
    detail: `${text(re, 5)} ${im < 0 ? '-' : '+'} ${text(Math.abs(im), 5)} i, phase ${formatNumber(degreesOf([re, im]))}°`,
  }
}

const outputs = computed(() => {
  const { outputs: values, outputDimensions } = study.value.result
  return Object.entries(values).map(([name, value]) => ({
    name,
    unit: display.value.unit(outputDimensions[name]),
    ...read(value, outputDimensions[name]),
  }))
})
</script>

<template>
  <ul>
    <li v-for="{ name, figure, what, unit, detail } in outputs" :key="name">
      <span class="truncate" :title="name">{{ name }}</span>
      <span class="muted what">{{ what }}</span>
      <span :data-output="name"
        ><strong>{{ figure }}</strong
        >{{ ' ' }}<span class="muted">{{ unit }}</span></span
      >
      <span v-if="detail" class="muted detail">{{ detail }}</span>
    </li>
  </ul>
</template>

<style scoped>
li {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto auto;
  align-items: baseline;
  column-gap: 6px;
  padding: 3px 0;
}
strong {
  font-weight: 600;
}
.what {
  font-size: 11px;
}
.detail {
  grid-column: 1 / -1;
  font-size: 11px;
  text-align: right;
}
</style>

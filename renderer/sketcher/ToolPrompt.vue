<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue'
import { CamberError } from '../../solver/errors'
import UiButton from '../controls/UiButton.vue'
import { drawsRegions } from '../editing/parts'
import { useDocument } from '../stores/document'
import { useCamera } from './camera-store'
import { useSketcher } from './store'
import type { Tool } from './tools/tool'
import { hasDecimalComma, readPosition } from './typed-position'

const props = defineProps<{ tool: Tool }>()

const MOST_COPIES = 500
const TURNS_LOADS =
  'Loads, supports, fibres and formulas that are given in x and y go round with the shapes. Gravity never does.'

const [document, sketcher, view] = [useDocument(), useSketcher(), useCamera()]
const input = useTemplateRef('input')
const typed = ref('')
const refusal = ref('')
const prompt = computed(() => props.tool.prompts[Math.min(sketcher.spots.length, props.tool.prompts.length - 1)])
const wantsAngle = computed(() => props.tool.angleStep === sketcher.spots.length)
const example = computed(() => (wantsAngle.value ? '30' : sketcher.spots.length ? 'x; y   @dx; dy   5 < 30' : 'x; y'))
const focus = (): void => input.value?.focus()

watch([() => props.tool, () => sketcher.spots, input], focus, { flush: 'post' })
watch([typed, () => props.tool], () => (refusal.value = ''))

function enter(): void {
  if (!typed.value.trim()) return sketcher.finish()
  try {
    const spot = readPosition(typed.value, {
      project: document.project,
      units: document.displayUnits,
      hasDecimalComma: hasDecimalComma(),
      previous: sketcher.spots.at(-1),
      cursor: sketcher.cursor?.at,
      wantsAngle: wantsAngle.value,
    })
    if (!wantsAngle.value) view.reveal([...sketcher.spots, spot].map(({ at }) => at))
    typed.value = ''
    sketcher.give(spot)
  } catch (error) {
    if (!(error instanceof CamberError)) throw error
    refusal.value = error.message
  }
}

function takeBack(): void {
  if (!typed.value) sketcher.spots = sketcher.spots.slice(0, -1)
}

function setCount(event: Event): void {
  sketcher.options.count = Math.min(
    MOST_COPIES,
    Math.max(2, Math.round((event.target as HTMLInputElement).valueAsNumber) || 2),
  )
}
</script>

<template>
  <p v-if="refusal" class="refusal" role="alert">{{ refusal }}</p>
  <component :is="tool.icon" :size="15" aria-hidden="true" />
  <label class="truncate" for="typed-position">{{ prompt }}</label>
  <input
    id="typed-position"
    ref="input"
    v-model="typed"
    class="input typed"
    autocomplete="off"
    spellcheck="false"
    :data-untouched="!typed || undefined"
    :placeholder="example"
    :aria-invalid="Boolean(refusal)"
    @keydown.enter="enter"
    @keydown.backspace="takeBack"
    @keydown.esc="typed = ''"
  />
  <label v-if="tool.options?.includes('isVoid') && drawsRegions(document.project)" class="option">
    <input v-model="sketcher.options.isVoid" type="checkbox" @change="focus" /> Hole
  </label>
  <label v-if="tool.options?.includes('keepsOriginal')" class="option">
    <input v-model="sketcher.options.keepsOriginal" type="checkbox" @change="focus" /> Keep original
  </label>
  <label v-if="tool.options?.includes('turnsLoads')" class="option" :title="TURNS_LOADS">
    <input v-model="sketcher.options.turnsLoads" type="checkbox" @change="focus" /> Turn loads
  </label>
  <label v-if="tool.options?.includes('count')" class="option">
    Count
    <input
      class="input count"
      type="number"
      min="2"
      :max="MOST_COPIES"
      :value="sketcher.options.count"
      @change="setCount"
    />
  </label>
  <UiButton v-if="tool.least" :disabled="sketcher.spots.length < tool.least" label="Enter" @click="sketcher.finish()"
    >Finish</UiButton
  >
</template>

<style scoped>
.typed {
  flex: none;
  width: 170px;
}
.option {
  display: flex;
  flex: none;
  align-items: center;
  gap: 6px;
}
.count {
  width: 56px;
}
.refusal {
  position: absolute;
  right: 0;
  bottom: calc(100% + 6px);
  left: 0;
  padding: 6px 10px;
  border-radius: var(--radius);
  background: var(--danger-soft);
  color: var(--danger);
}
</style>

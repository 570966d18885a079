<script setup lang="ts">
import { X } from 'lucide-vue-next'
import { computed, ref } from 'vue'
import { suggest } from '../../../solver/model/suggest'
import UiTextInput from '../../controls/UiTextInput.vue'
import { refusal, suits } from '../../editing/entities'
import { namesOf, namesValue } from '../../editing/keys'
import { useDocument } from '../../stores/document'
import { useResults } from '../../stores/results'
import { useSurvey } from '../../stores/survey'
import type { FieldProps } from '../field'
import PickButton from './PickButton.vue'

const props = defineProps<FieldProps>()
const value = defineModel<unknown>()

const MOST_CHIPS = 16

const [document, results, survey] = [useDocument(), useResults(), useSurvey()]
const showsAll = ref(false)
const names = computed(() => namesOf(value.value))
const targets = computed(() => props.node.targets ?? [])
const isImported = computed(() => document.project.mesh?.file !== undefined)
const offered = computed(() => {
  if (isImported.value)
    return [...new Set(['*', ...(results.meshed?.mesh.blocks.flatMap((block) => block.names) ?? [])])]
  return [...survey.latest.names].filter((name) => suits(document.project, name, targets.value))
})

function set(chosen: readonly string[]): void {
  value.value = chosen.length || props.required ? namesValue(chosen) : undefined
}

function accept(text: string): void {
  const typed = offered.value.includes(text)
    ? [text]
    : text
        .split(/[,;]/)
        .map((name) => name.trim())
        .filter(Boolean)
  const unknown = typed.find(
    (name) => !isImported.value && name !== '*' && !survey.latest.names.has(name.replace(/#\d+/, '')),
  )
  if (unknown) throw refusal(`The drawing has no "${unknown}".`, suggest(unknown, offered.value))
  set([...names.value, ...typed])
}

/** Picking what is already there takes it out. */
function pickNames(picked: readonly string[]): void {
  const isRemoval = picked.every((name) => names.value.includes(name))
  set(isRemoval ? names.value.filter((name) => !picked.includes(name)) : [...names.value, ...picked])
}

const request = computed(() => ({
  field: props.path.join(),
  prompt: `Click the ${targets.value.map((target) => `${target}s`).join(' or ')}, or drag a box`,
  targets: targets.value,
  pickNames,
}))
</script>

<template>
  <div class="form names">
    <div class="form-line">
      <UiTextInput :label="label" text="" :accept="accept" placeholder="add a name" :suggestions="offered" />
      <PickButton
        v-if="!isImported"
        :label="label"
        :request="request"
        :starts-at-once="required && !names.length && path.length <= 4 && Boolean(survey.scene.box)"
      />
    </div>
    <ul v-if="names.length" class="chips">
      <li v-for="name in showsAll ? names : names.slice(0, MOST_CHIPS)" :key="name" class="chip">
        <span class="truncate">{{ name }}</span>
        <button type="button" :aria-label="`Remove ${name}`" @click="pickNames([name])"><X :size="12" /></button>
      </li>
      <li v-if="!showsAll && names.length > MOST_CHIPS">
        <button type="button" class="chip more" @click="showsAll = true">{{ names.length - MOST_CHIPS }} more</button>
      </li>
    </ul>
  </div>
</template>

<style scoped>
.names {
  gap: 4px;
}
.chips {
  display: flex;
  flex-wrap: wrap;
  gap: 3px;
}
.chip {
  display: flex;
  align-items: center;
  max-width: 100%;
  height: 21px;
  padding-left: 7px;
  border-radius: 4px;
  background: var(--accent-soft);
  font-size: var(--text-small);
}
.chip > button {
  display: grid;
  flex: none;
  width: 20px;
  height: 100%;
  color: var(--text-muted);
  place-items: center;
}
.more {
  padding-right: 7px;
  background: var(--surface-hover);
}
</style>

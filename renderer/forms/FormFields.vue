<script setup lang="ts">
import { ChevronDown, ChevronRight, Trash2 } from 'lucide-vue-next'
import { computed, ref } from 'vue'
import type { KeyPath } from '../../solver/errors'
import UiButton from '../controls/UiButton.vue'
import { startsWith } from '../editing/keys'
import { isFields, type SchemaNode } from '../schema/node'
import { humanised } from '../schema/titles'
import { useSurvey } from '../stores/survey'
import { isWide } from './controls-for'
import { fieldHelp, withKey } from './field'

const props = defineProps<{
  node: SchemaNode
  path: KeyPath
  omit?: readonly string[]
  folded?: { title: string; keys: readonly string[] }
}>()
const value = defineModel<unknown>()

const survey = useSurvey()
const isUnfolded = ref(false)
const fields = computed(() => (isFields(value.value) ? value.value : {}))
const rows = computed(() =>
  Object.entries(props.node.properties ?? {})
    .filter(([key, node]) => node.const === undefined && !props.omit?.includes(key))
    .map(([key, node]) => {
      const path = [...props.path, key]
      const isFaulty = survey.faults.some(({ place }) => place.key && startsWith(place.key, path))
      return {
        key,
        node,
        path,
        isFaulty,
        label: node.title ?? humanised(key),
        required: props.node.required?.includes(key),
        isFolded: Boolean(props.folded?.keys.includes(key)),
      }
    })
    .sort((a, b) => Number(a.isFolded) - Number(b.isFolded)),
)
const unknownKeys = computed(() => Object.keys(fields.value).filter((key) => !props.node.properties?.[key]))

function explain({ label, node }: { label: string; node: SchemaNode }): void {
  fieldHelp.value = { label, text: node.description ?? '' }
}
</script>

<template>
  <div class="form">
    <template v-for="(row, i) in rows" :key="row.key">
      <button
        v-if="row.isFolded && !rows[i - 1]?.isFolded"
        type="button"
        class="form-fold"
        :aria-expanded="isUnfolded"
        @click="isUnfolded = !isUnfolded"
      >
        <component :is="isUnfolded ? ChevronDown : ChevronRight" :size="13" /> {{ folded?.title }}
      </button>
      <div
        v-show="!row.isFolded || isUnfolded || row.isFaulty"
        class="form-row"
        :class="{ wide: isWide(row.node, fields[row.key] ?? row.node.default), faulty: row.isFaulty }"
        :data-key="row.path.join('.')"
        @focusin.stop="explain(row)"
        @mouseover.stop="explain(row)"
      >
        <span class="form-label">{{ row.label }}</span>
        <FieldControl
          :node="row.node"
          :path="row.path"
          :label="row.label"
          :required="row.required"
          :model-value="fields[row.key]"
          @update:model-value="value = withKey(fields, row.key, $event)"
        />
      </div>
    </template>
    <div v-for="key in unknownKeys" :key="key" class="form-row faulty" :data-key="[...path, key].join('.')">
      <span class="form-label">{{ key }}</span>
      <UiButton :icon="Trash2" @click="value = withKey(fields, key, undefined)">Remove unknown key</UiButton>
    </div>
  </div>
</template>

<script setup lang="ts">
import { Trash2 } from 'lucide-vue-next'
import { computed } from 'vue'
import type { KeyPath } from '../../solver/errors'
import UiButton from '../controls/UiButton.vue'
import { startsWith } from '../editing/keys'
import { isFields, type SchemaNode } from '../schema/node'
import { humanised } from '../schema/titles'
import { useSurvey } from '../stores/survey'
import { isWide } from './controls-for'
import { fieldHelp, withKey } from './field'

const props = defineProps<{ node: SchemaNode; path: KeyPath; omit?: readonly string[] }>()
const value = defineModel<unknown>()

const survey = useSurvey()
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
      }
    }),
)
const unknownKeys = computed(() => Object.keys(fields.value).filter((key) => !props.node.properties?.[key]))

function explain({ label, node }: { label: string; node: SchemaNode }): void {
  fieldHelp.value = { label, text: node.description ?? '' }
}
</script>

<template>
  <div class="form">
    <div
      v-for="row in rows"
      :key="row.key"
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
    <div v-for="key in unknownKeys" :key="key" class="form-row faulty" :data-key="[...path, key].join('.')">
      <span class="form-label">{{ key }}</span>
      <UiButton :icon="Trash2" @click="value = withKey(fields, key, undefined)">Remove unknown key</UiButton>
    </div>
  </div>
</template>

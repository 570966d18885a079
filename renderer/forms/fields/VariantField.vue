<script setup lang="ts">
import { computed } from 'vue'
import UiSelect from '../../controls/UiSelect.vue'
import { PARTS, startsWith } from '../../editing/keys'
import { recast } from '../../schema/blank'
import { branchFor, branchesOf, tagValue } from '../../schema/node'
import { useDocument } from '../../stores/document'
import type { FieldProps } from '../field'
import FormFields from '../FormFields.vue'
import MethodList from './MethodList.vue'

const props = defineProps<FieldProps>()
const value = defineModel<unknown>()

const document = useDocument()
const isMethod = computed(() => startsWith(props.path, PARTS) && props.path.length === 4 && props.path[3] === 'method')
const shown = computed(() => value.value ?? props.node.default)
const branch = computed(
  () => branchFor(props.node, shown.value) ?? (isMethod.value && !shown.value ? branchesOf(props.node)[0] : undefined),
)
const chosen = computed({
  get: () => (branch.value ? tagValue(props.node, branch.value) : ''),
  set(tag) {
    const next = branchesOf(props.node).find((candidate) => tagValue(props.node, candidate) === tag)
    // One method's options are no guide to another's.
    value.value = next && recast(isMethod.value ? {} : shown.value, branch.value, next, document.project)
  },
})
const variants = computed(() =>
  branchesOf(props.node).map((node) => ({
    value: tagValue(props.node, node),
    label: node.title ?? tagValue(props.node, node),
    summary: node.description,
  })),
)
const canBeUnset = computed(() => !branch.value || (!props.required && props.node.default === undefined))
</script>

<template>
  <div class="form">
    <MethodList v-if="isMethod" v-model="chosen" :methods="variants" />
    <UiSelect
      v-else
      v-model="chosen"
      :label="label"
      :options="canBeUnset ? [{ value: '', label: 'None' }, ...variants] : variants"
    />
    <FormFields
      v-if="branch"
      :key="chosen"
      :class="{ 'form-nested': !isMethod }"
      :node="branch"
      :path="path"
      :model-value="shown ?? { type: chosen }"
      @update:model-value="value = $event"
    />
  </div>
</template>

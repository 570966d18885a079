<script setup lang="ts">
import { Ellipsis } from 'lucide-vue-next'
import { computed, shallowRef } from 'vue'
import UiButton from '../../controls/UiButton.vue'
import UiMenuButton from '../../controls/UiMenuButton.vue'
import { blank } from '../../schema/blank'
import { branchFor, branchesOf, type SchemaNode } from '../../schema/node'
import { useDocument } from '../../stores/document'
import { controlFor } from '../controls-for'
import type { FieldProps } from '../field'
import VaryingField from './VaryingField.vue'

const props = defineProps<FieldProps>()
const value = defineModel<unknown>()

const document = useDocument()
/** Holds while there is no value to tell the branch by. */
const preferred = shallowRef<SchemaNode>()
const branch = computed(
  () =>
    branchFor(props.node, value.value ?? (preferred.value ? undefined : props.node.default)) ??
    preferred.value ??
    branchesOf(props.node)[0],
)

function titleOf(node: SchemaNode): string {
  if (node.const !== undefined) return String(node.const)
  if (node.type === 'array' && !node.kind) return node.title ?? 'A list'
  return node.title && node.title !== props.label && node.properties
    ? node.title
    : node.enum
      ? 'One choice'
      : (node.title ?? 'One value')
}

function choose(node: SchemaNode): void {
  preferred.value = node
  value.value = blank(node, document.project)
}

const others = computed(() =>
  branchesOf(props.node)
    .filter((node) => node !== branch.value)
    .map((node) => ({ label: titleOf(node), description: node.description, run: () => choose(node) })),
)
</script>

<template>
  <VaryingField
    v-if="controlFor(branch) === 'varying'"
    v-model="value"
    v-bind="props"
    :node="branch"
    :further-forms="others"
  />
  <div v-else class="form-line">
    <div class="grow">
      <span v-if="branch.const !== undefined" class="form-label">{{ value ?? node.default ?? 'Not set' }}</span>
      <FieldControl
        v-else
        v-model="value"
        :node="branch"
        :path="path"
        :label="label"
        :required="required || Boolean(branch.properties)"
      />
    </div>
    <UiMenuButton :items="others"
      ><UiButton class="forms" kind="quiet" :icon="Ellipsis" :label="`Give ${label} in another form`"
    /></UiMenuButton>
  </div>
</template>

<style scoped>
.form-line > .forms {
  width: 20px;
}
</style>

<script setup lang="ts">
import { Ellipsis } from 'lucide-vue-next'
import { computed } from 'vue'
import UiButton from '../../controls/UiButton.vue'
import UiMenuButton from '../../controls/UiMenuButton.vue'
import type { MenuItem } from '../../controls/menu-item'
import { isFields } from '../../schema/node'
import type { FieldProps } from '../field'
import TabulatedField from './TabulatedField.vue'
import TextField from './TextField.vue'

const props = defineProps<FieldProps & { furtherForms?: readonly MenuItem[] }>()
const value = defineModel<unknown>()

const field = computed(() => ({ node: props.node, path: props.path, label: props.label, required: props.required }))
const pair = computed(() => (Array.isArray(value.value) ? (value.value as unknown[]) : undefined))

function tabulate(): void {
  const start = typeof value.value === 'object' ? 0 : (value.value ?? 0)
  value.value = {
    of: props.path.at(-1) === 'history' ? 't' : 'x',
    table: [
      [0, start],
      [1, start],
    ],
  }
}

const forms = computed(() =>
  [
    {
      label: 'Number or formula',
      description: 'It may use parameters, x, y, z and s.',
      run: () => (value.value = pair.value?.[0]),
    },
    { label: 'Table', description: 'Rows typed, pasted or read from a file.', run: tabulate },
    ...(props.node.kind === 'complex'
      ? [
          {
            label: 'Complex',
            description: 'A real and an imaginary part.',
            run: () => (value.value = [value.value ?? 0, 0]),
          },
        ]
      : []),
  ].filter((_, form) => form !== (pair.value ? 2 : isFields(value.value) ? 1 : 0)),
)
</script>

<template>
  <div class="form-line">
    <div v-if="pair" class="form grow">
      <FieldControl
        v-for="(part, i) in ['real part', 'imaginary part']"
        :key="part"
        :node="{ ...node, kind: 'time-varying' }"
        :path="[...path, i]"
        :label="`${label}, ${part}`"
        :model-value="pair[i]"
        @update:model-value="value = pair.with(i, $event ?? 0)"
      />
    </div>
    <TabulatedField v-else-if="isFields(value)" v-model="value" class="grow" v-bind="field" />
    <TextField v-else v-model="value" v-bind="field" />
    <UiMenuButton :items="[...forms, ...(furtherForms ?? [])]"
      ><UiButton class="forms" kind="quiet" :icon="Ellipsis" :label="`Other ways to give ${label}`"
    /></UiMenuButton>
  </div>
</template>

<style scoped>
.form-line > .forms {
  width: 20px;
}
</style>

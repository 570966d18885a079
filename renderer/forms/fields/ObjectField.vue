<script setup lang="ts">
import { Plus, X } from 'lucide-vue-next'
import UiButton from '../../controls/UiButton.vue'
import { blank } from '../../schema/blank'
import { useDocument } from '../../stores/document'
import type { FieldProps } from '../field'
import FormFields from '../FormFields.vue'

defineProps<FieldProps>()
const value = defineModel<unknown>()

const document = useDocument()
</script>

<template>
  <div v-if="value === undefined && node.default === undefined && !required">
    <UiButton :icon="Plus" :aria-label="`Add ${label}`" @click="value = blank(node, document.project)">Add</UiButton>
  </div>
  <div v-else class="object">
    <UiButton
      v-if="!required && value !== undefined"
      class="remove"
      kind="quiet"
      :icon="X"
      :label="`Remove ${label}`"
      @click="value = undefined"
    />
    <FormFields v-model="value" class="form-nested" :node="node" :path="path" />
  </div>
</template>

<style scoped>
.object {
  position: relative;
}
.remove {
  position: absolute;
  right: 0;
  bottom: 100%;
}
</style>

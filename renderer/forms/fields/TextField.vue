<script setup lang="ts">
import { computed } from 'vue'
import UiTextInput from '../../controls/UiTextInput.vue'
import { loadCasesOf } from '../../editing/load-cases'
import { useDocument } from '../../stores/document'
import type { FieldProps } from '../field'
import { isNumeric, suffixOf, textOf, valueOf } from '../values'

const props = defineProps<FieldProps>()
const value = defineModel<unknown>()

const document = useDocument()
const key = computed(() => props.path.at(-1))
const placeholder = computed(
  () => textOf(props.node, props.node.default, document) || (props.required ? 'required' : ''),
)

function accept(text: string): void {
  value.value = valueOf(props.node, text, document)
}
</script>

<template>
  <textarea
    v-if="key === 'description' || key === 'notes'"
    class="input prose"
    :aria-label="label"
    :value="textOf(node, value, document)"
    @change="accept(($event.target as HTMLTextAreaElement).value)"
  />
  <UiTextInput
    v-else
    :label="label"
    :text="textOf(node, value, document)"
    :accept="accept"
    :placeholder="placeholder"
    :suffix="isNumeric(node) ? suffixOf(node, value, document) : undefined"
    :suggestions="key === 'case' ? loadCasesOf(document.project) : undefined"
  />
</template>

<style scoped>
.prose {
  height: auto;
  min-height: 64px;
  padding: 4px 7px;
  resize: none;
  field-sizing: content;
}
</style>

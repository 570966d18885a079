<script setup lang="ts">
import { Plus, X } from 'lucide-vue-next'
import { computed } from 'vue'
import UiButton from '../../controls/UiButton.vue'
import { copyOf } from '../../editing/keys'
import { blank } from '../../schema/blank'
import type { SchemaNode } from '../../schema/node'
import { useDocument } from '../../stores/document'
import { controlFor } from '../controls-for'
import type { FieldProps } from '../field'

const props = defineProps<FieldProps>()
const value = defineModel<unknown>()

const document = useDocument()
const items = computed(() =>
  [value.value ?? props.node.default].flatMap((list) => (Array.isArray(list) ? (list as unknown[]) : [])),
)
const itemNode = (index: number): SchemaNode => props.node.prefixItems?.[index] ?? props.node.items ?? {}
/** A new number is typed into an empty field at the end; anything else starts from a blank. */
const growsByTyping = computed(() => ['text', 'varying', 'choice'].includes(controlFor(itemNode(0))))
const hasRoom = computed(() => !props.node.prefixItems && items.value.length < (props.node.maxItems ?? Infinity))
const count = computed(
  () => props.node.prefixItems?.length ?? items.value.length + Number(hasRoom.value && growsByTyping.value),
)

function set(index: number, item: unknown): void {
  const { prefixItems } = props.node
  if (prefixItems) {
    const isCleared = item === undefined && !props.required
    value.value = isCleared ? undefined : prefixItems.map((_, i) => (i === index ? item : items.value[i]) ?? 0)
    return
  }
  const changed = item === undefined ? items.value.toSpliced(index, 1) : items.value.toSpliced(index, 1, item)
  value.value = changed.length || props.required ? changed : undefined
}

function add(): void {
  const last = items.value.at(-1)
  set(items.value.length, last === undefined ? blank(itemNode(0), document.project) : copyOf(last))
}
</script>

<template>
  <div class="form" :class="{ tuple: node.prefixItems }">
    <div v-for="number in count" :key="number" class="form-line" :data-key="[...path, number - 1].join('.')">
      <div class="grow" :title="node.prefixItems?.[number - 1].title">
        <FieldControl
          :node="itemNode(number - 1)"
          :path="[...path, number - 1]"
          :label="`${label} ${number}`"
          :required="number <= items.length"
          :model-value="items[number - 1]"
          @update:model-value="set(number - 1, $event)"
        />
      </div>
      <UiButton
        v-if="!node.prefixItems && items.length"
        kind="quiet"
        :icon="X"
        :label="`Remove ${label} ${number}`"
        :disabled="number > items.length"
        @click="set(number - 1, undefined)"
      />
    </div>
    <div v-if="hasRoom && !growsByTyping">
      <UiButton :icon="Plus" :aria-label="`Add to ${label}`" @click="add"
        >Add {{ items.length ? node.items?.title?.toLowerCase() : '' }}</UiButton
      >
    </div>
  </div>
</template>

<style scoped>
.form.tuple {
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 4px;
}
</style>

<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import UiDialog from '../controls/UiDialog.vue'
import UiSearchList from '../controls/UiSearchList.vue'
import { isFields, nodeAt, resolved, type Fields, type SchemaNode } from '../schema/node'
import SectionPreview from '../settings/SectionPreview.vue'
import { useDocument } from '../stores/document'
import { LIBRARIES, type LibraryItem } from './libraries'

const props = defineProps<{ table: string }>()
const emit = defineEmits<{ answer: [item?: LibraryItem] }>()

const document = useDocument()
const pointed = shallowRef<LibraryItem>()

function factsOf(fields: Fields, node: SchemaNode | undefined): [title: string, value: string][] {
  return Object.entries(fields).flatMap(([key, value]): [string, string][] => {
    const field = node && resolved(node, fields).properties?.[key]
    if (isFields(value)) return factsOf(value, field)
    return field?.const ? [] : [[field?.title ?? key, String(value).replace('^3', '³')]]
  })
}

const facts = computed(() => factsOf(pointed.value?.entry ?? {}, nodeAt(document.project, [props.table, ''])))
</script>

<template>
  <UiDialog
    :title="`Library of ${table}`"
    description="The values are copied into the project, where you can change them."
    :width="680"
    @close="emit('answer')"
  >
    <div class="library">
      <UiSearchList
        v-slot="{ item }"
        :label="`Search ${table}`"
        :items="LIBRARIES[table]"
        :text-of="(item) => `${item.title} ${item.group}`"
        @choose="emit('answer', $event)"
        @point="pointed = $event"
      >
        <span class="truncate title">{{ item.title }}</span>
        <span v-if="item.source" class="muted">{{ item.group }}</span>
      </UiSearchList>
      <div v-if="pointed" class="details">
        <h3>{{ pointed.title }}</h3>
        <p v-if="pointed.source" class="muted">{{ pointed.source }}</p>
        <SectionPreview v-if="table === 'sections'" :section="pointed.entry" />
        <table class="data-table">
          <tbody>
            <tr v-for="[title, value] in facts" :key="title">
              <td class="muted">{{ title }}</td>
              <td>{{ value }}</td>
            </tr>
          </tbody>
        </table>
      </div>
    </div>
  </UiDialog>
</template>

<style scoped>
.library {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 300px;
  gap: 18px;
}
.title {
  flex: 1;
}
.details {
  display: grid;
  align-content: start;
  gap: 6px;
}
h3 {
  font-size: inherit;
  font-weight: 600;
}
</style>

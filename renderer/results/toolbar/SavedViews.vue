<script setup lang="ts">
import { Bookmark, Trash2 } from 'lucide-vue-next'
import { computed, shallowRef } from 'vue'
import type { View } from '../../../solver/results/view'
import UiButton from '../../controls/UiButton.vue'
import { useViewer } from '../viewer'
import ToolPopover from './ToolPopover.vue'

const props = defineProps<{ views: Readonly<Record<string, View>> }>()
const emit = defineEmits<{ save: [name: string, view: View]; remove: [name: string] }>()
const { study, current, restore } = useViewer()

const typed = shallowRef('')
const name = computed(() => typed.value.trim())
const own = computed(() => Object.entries(props.views).filter(([, view]) => view.study === study.value.name))

function save(): void {
  emit('save', name.value, { study: study.value.name, ...current() })
  typed.value = ''
}

function show({ study: _study, ...look }: View): void {
  restore(look)
}
</script>

<template>
  <ToolPopover :icon="Bookmark" label="Views">
    <ul v-if="own.length">
      <li v-for="[title, view] in own" :key="title">
        <button type="button" class="truncate name" @click="show(view)">{{ title }}</button>
        <UiButton kind="quiet" :icon="Trash2" :label="`Delete ${title}`" @click="emit('remove', title)" />
      </li>
    </ul>
    <p v-else class="muted">A saved view is kept in the project and printed in its report.</p>
    <form @submit.prevent="save">
      <input v-model="typed" class="input" aria-label="Name of the view" placeholder="Name this view" />
      <UiButton type="submit" kind="primary" :disabled="!name">{{
        Object.hasOwn(views, name) ? 'Replace' : 'Save'
      }}</UiButton>
    </form>
  </ToolPopover>
</template>

<style scoped>
li,
form {
  display: flex;
  gap: 6px;
}
input,
.name {
  flex: 1;
}
.name {
  padding: 0 7px;
  border-radius: var(--radius);
}
.name:hover {
  background: var(--surface-hover);
}
</style>

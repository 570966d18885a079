<script setup lang="ts">
import { CornerLeftUp, File, Folder } from 'lucide-vue-next'
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue'
import type { FileChoice, FolderListing } from '../../electron/host/api'
import UiButton from '../controls/UiButton.vue'
import UiDialog from '../controls/UiDialog.vue'
import { host } from '../stores/connection'

const props = defineProps<{ choice: FileChoice }>()
const emit = defineEmits<{ answer: [path?: string] }>()

const input = useTemplateRef('input')
const folder = shallowRef<FolderListing>()
const name = ref(props.choice.suggestedName ?? '')
const message = ref('')
/** The path that the user has been warned of overwriting. */
const replacing = ref<string>()
const hasExtension = (file: string): boolean =>
  props.choice.extensions.some((extension) => file.toLowerCase().endsWith(`.${extension}`))
const entries = computed(
  () => folder.value?.entries.filter((entry) => entry.isFolder || hasExtension(entry.name)) ?? [],
)

async function list(path?: string): Promise<FolderListing | undefined> {
  try {
    return await host.listFolder(path)
  } catch (error) {
    message.value = (error as Error).message
  }
}

async function go(path?: string): Promise<void> {
  folder.value = (await list(path)) ?? folder.value
}

const firstListing = go()

async function confirm(): Promise<void> {
  await firstListing
  const typed = name.value.trim()
  if (!typed || !folder.value) return
  const full = /^([\\/]|[a-z]:)/i.test(typed) ? typed : `${folder.value.path}${folder.value.separator}${typed}`
  const [, parent, last] = /^(.*[\\/])(.*)$/.exec(full)!
  const listing = await list(parent)
  if (!listing) return
  const inner = last ? listing.entries.find((entry) => entry.isFolder && entry.name === last) : listing
  if (inner) {
    name.value = props.choice.suggestedName ?? ''
    return go(inner.path)
  }
  const file = hasExtension(last) ? last : `${last}.${props.choice.extensions[0]}`
  const existing = listing.entries.find((entry) => entry.name === file)?.path
  if (props.choice.mode === 'open' && !existing) message.value = `There is no ${file} here.`
  else if (props.choice.mode === 'open' || !existing || replacing.value === existing)
    emit('answer', existing ?? parent + file)
  else [replacing.value, message.value] = [existing, `${file} exists. Replace it?`]
}

watch([name, folder], () => ([replacing.value, message.value] = [undefined, '']), { flush: 'sync' })
watch(input, () => input.value?.select())
</script>

<template>
  <UiDialog :title="choice.title" :description="folder?.path" :width="560" @close="emit('answer')">
    <div class="form">
      <input
        ref="input"
        v-model="name"
        class="input"
        aria-label="File name"
        placeholder="A name, or a whole path"
        spellcheck="false"
        @keydown.enter.prevent="confirm"
      />
      <div class="entries">
        <button v-if="folder?.parent" type="button" class="menu-item" @click="go(folder.parent)">
          <CornerLeftUp :size="15" class="muted" /> Up
        </button>
        <button
          v-for="entry in entries"
          :key="entry.path"
          type="button"
          class="menu-item"
          :data-highlighted="entry.name === name || undefined"
          @click="entry.isFolder ? go(entry.path) : (name = entry.name)"
          @dblclick="entry.isFolder || confirm()"
        >
          <component :is="entry.isFolder ? Folder : File" :size="15" class="muted" />
          <span class="truncate">{{ entry.name }}</span>
        </button>
      </div>
    </div>
    <template #footer>
      <p class="message" role="alert">{{ message }}</p>
      <UiButton kind="primary" :disabled="!name.trim()" @click="confirm">{{
        choice.mode === 'open' ? 'Open' : replacing ? 'Replace' : 'Save'
      }}</UiButton>
      <UiButton @click="emit('answer')">Cancel</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.entries {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
  height: 280px;
  padding: 4px;
  overflow-y: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
.menu-item:hover,
.menu-item:focus-visible {
  background: var(--surface-hover);
}
.message {
  flex: 1;
  align-self: center;
  color: var(--warning);
}
</style>

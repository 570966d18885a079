<script setup lang="ts">
import { MousePointer2 } from 'lucide-vue-next'
import { computed, watch } from 'vue'
import CommandButton from '../commands/CommandButton.vue'
import { CONDITIONS, sameKey, valueAt } from '../editing/keys'
import { fieldHelp } from '../forms/field'
import { nodeAt, resolved } from '../schema/node'
import { listed, titleAt } from '../schema/titles'
import { useDocument } from '../stores/document'
import { useSelection } from '../stores/selection'
import { iconAt } from '../tree/icons'
import { isFolder } from '../tree/outline'
import AssignPanel from './AssignPanel.vue'
import EntryForm from './EntryForm.vue'
import FolderPanel from './FolderPanel.vue'
import GeometryPanel from './GeometryPanel.vue'
import LoadCases from './LoadCases.vue'

const [document, selection] = [useDocument(), useSelection()]
const heading = computed(() => {
  const { key, names } = selection
  const { project } = document
  if (!key)
    return {
      icon: MousePointer2,
      title: names.length > 1 ? `${names.length} selected` : names[0],
      text: names.length > 1 ? listed(names, 6) : 'A side of a shape.',
    }
  const node = nodeAt(project, key)
  const text = key.length
    ? ((node && resolved(node, valueAt(project, key)).description) ?? node?.description)
    : 'Choose an entry in the tree, or pick in the drawing.'
  return { icon: iconAt(project, key), title: titleAt(project, key), text }
})
const isEntry = computed(
  () => selection.names.length > 0 || isFolder(document.project, selection.key?.slice(0, -1) ?? []),
)
const holdsEntries = computed(
  () => selection.key && selection.key[0] !== 'parameters' && isFolder(document.project, selection.key),
)
/** A rename keeps the form, and so the focus; any other change of the selection makes a new one. */
const formKey = computed(() => {
  const key = selection.key ?? []
  const siblings = Object.keys(valueAt(document.project, key.slice(0, -1)) ?? {})
  return [
    document.generation,
    ...key.slice(0, -1),
    isEntry.value ? siblings.indexOf(String(key.at(-1))) : key.at(-1),
  ].join()
})

watch(formKey, () => (fieldHelp.value = undefined))
</script>

<template>
  <aside class="settings" aria-label="Settings">
    <header>
      <component :is="heading.icon" :size="16" />
      <h2 class="truncate">{{ heading.title }}</h2>
      <template v-if="isEntry">
        <CommandButton id="earlier" only-if-enabled />
        <CommandButton id="later" only-if-enabled />
        <CommandButton id="duplicate" only-if-enabled />
        <CommandButton id="delete" />
      </template>
      <p class="muted">{{ heading.text }}</p>
    </header>
    <div id="settings-body" :key="formKey" class="body">
      <LoadCases v-if="sameKey(selection.key, CONDITIONS)" />
      <FolderPanel v-if="holdsEntries" :path="selection.key!" />
      <GeometryPanel v-else-if="selection.key?.join() === 'geometry'" />
      <EntryForm v-else-if="selection.key" :path="selection.key" />
      <AssignPanel v-if="selection.names.length" />
    </div>
    <footer class="muted">
      <template v-if="fieldHelp?.text"
        ><strong>{{ fieldHelp.label }}.</strong> {{ fieldHelp.text }}</template
      >
      <template v-else
        >A value may be a number, a number with its unit, or an expression: 12,5 or 3 ft or span/2.</template
      >
    </footer>
  </aside>
</template>

<style scoped>
.settings {
  display: flex;
  flex-direction: column;
  height: 100%;
}
header {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  padding: 8px 8px 10px 12px;
  border-bottom: 1px solid var(--border);
}
header > svg {
  margin-right: 8px;
  color: var(--accent);
}
h2 {
  flex: 1 1 0;
  font-size: 14px;
  font-weight: 600;
  line-height: var(--control-height);
}
header > p {
  width: 100%;
  font-size: var(--text-small);
}
.body {
  display: grid;
  flex: 1;
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
  gap: 18px;
  padding: 12px;
  overflow-y: auto;
}
footer {
  flex: none;
  height: 66px;
  padding: 7px 12px;
  overflow: hidden;
  border-top: 1px solid var(--border);
  font-size: var(--text-small);
}
strong {
  color: var(--text);
  font-weight: 600;
}
</style>

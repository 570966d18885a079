<script setup lang="ts">
import { Check } from 'lucide-vue-next'
import type { Command } from '../commands/command'
import { shortcutText } from '../commands/shortcut-text'
import UiDialog from '../controls/UiDialog.vue'
import UiSearchList from '../controls/UiSearchList.vue'

const props = defineProps<{ commands: readonly Command[] }>()
const emit = defineEmits<{ answer: [command?: Command] }>()

const offered = props.commands.filter(({ id, enabled }) => enabled !== false && id !== 'palette')
</script>

<template>
  <UiDialog title="Find a command" :width="560" @close="emit('answer')">
    <UiSearchList
      v-slot="{ item }"
      label="Command"
      :items="offered"
      :text-of="({ label, menu }) => `${label} ${menu ?? ''}`"
      @choose="emit('answer', $event)"
    >
      <component :is="item.icon ?? (item.checked ? Check : 'span')" :size="15" class="muted icon" />
      <span class="truncate label">{{ item.label }}</span>
      <kbd v-if="item.shortcut">{{ shortcutText(item.shortcut) }}</kbd>
      <span class="muted menu-name">{{ item.menu }}</span>
    </UiSearchList>
  </UiDialog>
</template>

<style scoped>
.icon {
  width: 15px;
}
.label {
  flex: 1;
}
.menu-name {
  width: 40px;
  font-size: var(--text-small);
  text-align: right;
}
</style>

<script setup lang="ts">
import { computed } from 'vue'
import UiButton from '../controls/UiButton.vue'
import { runCommand } from './run'
import { shortcutText } from './shortcut-text'
import { useCommands } from './use-commands'

const props = withDefaults(
  defineProps<{ id: string; kind?: 'plain' | 'primary' | 'quiet'; withLabel?: boolean; onlyIfEnabled?: boolean }>(),
  { kind: 'quiet' },
)

const commands = useCommands()
const command = computed(() => commands.value.find(({ id }) => id === props.id)!)
const button = computed(() => {
  const { label, shortcut, icon, checked, enabled } = command.value
  return {
    kind: props.kind,
    icon,
    pressed: checked,
    disabled: enabled === false,
    label: shortcut ? `${label} (${shortcutText(shortcut)})` : label,
  }
})
</script>

<template>
  <template v-if="!onlyIfEnabled || !button.disabled">
    <UiButton v-if="withLabel" v-bind="button" @click="runCommand(command)">{{ command.label }}</UiButton>
    <UiButton v-else v-bind="button" @click="runCommand(command)" />
  </template>
</template>

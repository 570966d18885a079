<script setup lang="ts">
import type { Command } from '../commands/command'
import { shortcutText } from '../commands/shortcut-text'
import UiDialog from '../controls/UiDialog.vue'
import { startup } from '../stores/connection'

const props = defineProps<{ commands: readonly Command[] }>()
const emit = defineEmits<{ answer: [] }>()

const SECTIONS = {
  Keys: props.commands.flatMap(({ label, shortcut }) =>
    shortcut ? [[label.replace(/[:…].*/, ''), shortcutText(shortcut)]] : [],
  ),
  Mouse: [
    ['Add to the selection', 'Shift+click'],
    ['Select in a box', 'Drag'],
    ['Pan', 'Right drag'],
    ['Zoom', 'Wheel'],
    ['Do not snap', 'Alt'],
    ['Finish a shape', 'Right click'],
  ],
  'Typed while drawing': [
    ['A position', '3; span/2'],
    ['From the last one', '@2; 0'],
    ['Length and angle', '5 < 30'],
    ['Towards the pointer', '3 ft'],
    ['A named point', 'P1'],
  ],
}
</script>

<template>
  <UiDialog title="Keys and mouse" :description="`Camber ${startup.version}`" :width="760" @close="emit('answer')">
    <section v-for="(rows, title) in SECTIONS" :key="title">
      <h3 class="caption">{{ title }}</h3>
      <ul>
        <li v-for="[label, keys] in rows" :key="label">
          {{ label }} <kbd>{{ keys }}</kbd>
        </li>
      </ul>
    </section>
  </UiDialog>
</template>

<style scoped>
section + section {
  margin-top: 12px;
}
ul {
  columns: 3;
  column-gap: 28px;
}
li {
  display: flex;
  break-inside: avoid;
  align-items: center;
  justify-content: space-between;
  height: 23px;
}
</style>

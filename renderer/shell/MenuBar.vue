<script setup lang="ts">
import { Check, Search } from 'lucide-vue-next'
import {
  MenubarContent,
  MenubarItem,
  MenubarMenu,
  MenubarPortal,
  MenubarRoot,
  MenubarSeparator,
  MenubarTrigger,
} from 'reka-ui'
import { computed } from 'vue'
import type { Command } from '../commands/command'
import { runCommand } from '../commands/run'
import { shortcutText } from '../commands/shortcut-text'
import { useCommands } from '../commands/use-commands'
import { startup } from '../stores/connection'
import { useDocument } from '../stores/document'
import logo from './logo.svg'

const [document, commands] = [useDocument(), useCommands()]
const menus = computed(() => [...new Set(commands.value.flatMap(({ menu }) => menu ?? []))])
const itemsOf = (menu: string): Command[] => commands.value.filter((command) => command.menu === menu)
let chosen: Command | undefined

/** A command runs once its menu has closed, so that the focus stays where the command puts it. */
function runChosen(event: Event): void {
  if (!chosen) return
  event.preventDefault()
  void runCommand(chosen)
  chosen = undefined
}
</script>

<template>
  <header v-if="!startup.native" class="menu-bar">
    <img :src="logo" alt="Camber" width="18" height="18" />
    <MenubarRoot class="menu-triggers" aria-label="Menus">
      <MenubarMenu v-for="menu in menus" :key="menu" :value="menu">
        <MenubarTrigger class="menu-trigger">{{ menu }}</MenubarTrigger>
        <MenubarPortal>
          <MenubarContent class="menu" align="start" :side-offset="3" @close-auto-focus="runChosen">
            <template v-for="(command, i) in itemsOf(menu)" :key="command.id">
              <MenubarSeparator v-if="i && itemsOf(menu)[i - 1].group !== command.group" class="menu-separator" />
              <MenubarItem class="menu-item" :disabled="command.enabled === false" @select="chosen = command">
                <component
                  :is="command.checked ? Check : (command.icon ?? 'span')"
                  :size="15"
                  class="muted menu-icon"
                />
                <span class="truncate menu-label">{{ command.label }}</span>
                <span class="muted menu-shortcut">{{ shortcutText(command.shortcut) }}</span>
              </MenubarItem>
            </template>
          </MenubarContent>
        </MenubarPortal>
      </MenubarMenu>
    </MenubarRoot>
    <h1 v-if="document.file" class="truncate file-name" :title="document.file.path">
      {{ document.file.name }} <span v-if="document.isDirty" class="muted">– edited</span>
    </h1>
    <button type="button" class="finder muted" @click="runCommand(commands.find(({ id }) => id === 'palette'))">
      <Search :size="13" /> Find a command <kbd>{{ shortcutText('Mod+K') }}</kbd>
    </button>
  </header>
</template>

<style>
.menu-bar {
  position: relative;
  display: flex;
  flex: none;
  align-items: center;
  gap: 6px;
  height: 34px;
  padding: 0 8px 0 12px;
  border-bottom: 1px solid var(--border);
  background: var(--surface-sunken);
}
.menu-triggers {
  display: flex;
}
.menu-trigger {
  height: 24px;
  padding: 0 8px;
  border-radius: var(--radius);
}
.menu-trigger:hover,
.menu-trigger[data-state='open'] {
  background: var(--surface-hover);
}
.menu-icon {
  flex: none;
  width: 15px;
}
.menu-label {
  flex: 1;
}
.menu-shortcut {
  padding-left: 18px;
  font-size: var(--text-small);
}
.menu-bar > .file-name {
  position: absolute;
  left: 50%;
  max-width: 30%;
  font-size: inherit;
  font-weight: 500;
  transform: translateX(-50%);
}
.menu-bar > .finder {
  display: flex;
  align-items: center;
  gap: 6px;
  height: 24px;
  margin-left: auto;
  padding: 0 4px 0 8px;
  border-radius: var(--radius);
  font-size: var(--text-small);
}
.menu-bar > .finder:hover {
  background: var(--surface-hover);
}
</style>

import { Keyboard, Search } from 'lucide-vue-next'
import { computed, nextTick, type ComputedRef } from 'vue'
import CommandPalette from '../dialogs/CommandPalette.vue'
import HelpDialog from '../dialogs/HelpDialog.vue'
import { ask } from '../stores/dialogs'
import { inMenu, type Command } from './command'
import { drawCommands } from './draw'
import { editCommands } from './edit'
import { fileCommands } from './file'
import { modelCommands } from './model'
import { runCommand } from './run'
import { solveCommands } from './solve'
import { viewCommands } from './view'

async function findCommand(): Promise<void> {
  const chosen = await ask<Command>(CommandPalette, { commands: all.value })
  // The closing dialog hands the focus back on a timer, which must not undo what the command does with it.
  await nextTick()
  await new Promise((resume) => setTimeout(resume))
  await runCommand(chosen)
}

const help = inMenu('Help', {
  help: [
    {
      id: 'palette',
      label: 'Find a command…',
      icon: Search,
      shortcut: 'Mod+K',
      run: findCommand,
    },
    {
      id: 'help',
      label: 'Keys and mouse',
      icon: Keyboard,
      shortcut: 'F1',
      run: () => ask(HelpDialog, { commands: all.value }),
    },
  ],
})

const groups = [fileCommands, editCommands, drawCommands, modelCommands, solveCommands, viewCommands].map((list) =>
  computed(list),
)
const all: ComputedRef<Command[]> = computed(() => [...groups.flatMap((group) => group.value), ...help])

export function useCommands(): ComputedRef<Command[]> {
  return all
}

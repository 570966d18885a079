import { MousePointer2 } from 'lucide-vue-next'
import { useSketcher } from '../sketcher/store'
import { TOOLS } from '../sketcher/tools'
import type { Tool } from '../sketcher/tools/tool'
import { useDocument } from '../stores/document'
import { useSelection } from '../stores/selection'
import { inMenu, type Command } from './command'

export function drawCommands(): Command[] {
  const [sketcher, selection] = [useSketcher(), useSelection()]
  const commandOf = (tool: Tool): Command => ({
    id: `tool-${tool.id}`,
    label: tool.label,
    icon: tool.icon,
    shortcut: tool.shortcut,
    enabled: !tool.needsSelection || selection.names.length > 0,
    checked: sketcher.tool === tool,
    run: () => sketcher.use(tool),
  })
  const groups: Record<string, Command[]> = {
    select: [
      { id: 'select', label: 'Select', icon: MousePointer2, checked: !sketcher.tool, run: () => sketcher.use() },
    ],
    draw: TOOLS.draw.map(commandOf),
    modify: TOOLS.modify.map(commandOf),
    escape: [{ id: 'escape', label: 'Finish, or deselect', shortcut: 'Escape', run: sketcher.escape }],
  }
  return inMenu('Draw', groups, useDocument().isOpen)
}

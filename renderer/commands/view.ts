import { Grid2x2, Magnet, PanelRight, Scan, SquareDashedBottom, Table2, ZoomIn, ZoomOut } from 'lucide-vue-next'
import type { Component } from 'vue'
import { UNIT_SYSTEMS } from '../../solver/model/unit-systems'
import { useCamera } from '../sketcher/camera-store'
import { useDocument } from '../stores/document'
import { useLayout, type Switch, type ViewName } from '../stores/layout'
import { useSurvey } from '../stores/survey'
import { inMenu, type Command } from './command'

const VIEWS: readonly [ViewName, string][] = [
  ['model', 'Model'],
  ['mesh', 'Mesh'],
  ['results', 'Results'],
]
const THEMES = [
  ['light', 'Light theme'],
  ['dark', 'Dark theme'],
  ['auto', 'Theme of the system'],
]

export function switchCommand(name: Switch, label: string, icon?: Component): Command {
  const { preferences } = useLayout()
  return { id: name, label, icon, checked: preferences[name], run: () => (preferences[name] = !preferences[name]) }
}

export function viewCommands(): Command[] {
  const [document, layout, view] = [useDocument(), useLayout(), useCamera()]
  const enabled = layout.view === 'model'
  const showsTables = enabled && layout.showsTables
  function toggleTables(): void {
    layout.show('model')
    layout.showsTables = !showsTables
  }
  const groups: Record<string, Command[]> = {
    views: VIEWS.map(([name, label], i) => ({
      id: `view-${name}`,
      label: `${label} view`,
      shortcut: `F${i + 2}`,
      checked: layout.view === name,
      run: () => layout.show(name),
    })),
    panes: [
      { id: 'tables', label: 'Tables', icon: Table2, shortcut: 'T', checked: showsTables, run: toggleTables },
      {
        id: 'settings',
        label: 'Settings pane',
        icon: PanelRight,
        checked: layout.showsSettings,
        run: () => (layout.showsSettings = !layout.showsSettings),
      },
    ],
    zoom: [
      { id: 'fit', label: 'Fit the model', icon: Scan, shortcut: 'F', enabled, run: () => view.fit() },
      { id: 'zoom-in', label: 'Zoom in', icon: ZoomIn, shortcut: '+', enabled, run: () => view.zoom(1.4) },
      { id: 'zoom-out', label: 'Zoom out', icon: ZoomOut, shortcut: '-', enabled, run: () => view.zoom(1 / 1.4) },
      {
        id: 'plan',
        label: 'Plan of the solids',
        icon: SquareDashedBottom,
        checked: layout.showsPlan,
        enabled: layout.showsPlan || Boolean(useSurvey().scene.projected),
        run: () => (layout.showsPlan = !layout.showsPlan),
      },
    ],
    drawing: [
      switchCommand('gridSnap', 'Snap to the grid', Grid2x2),
      switchCommand('objectSnap', 'Snap to objects', Magnet),
      switchCommand('names', 'Show names'),
      switchCommand('captions', 'Show values'),
    ],
  }
  const themes = THEMES.map(([theme, label]) => ({
    id: `theme-${theme}`,
    label,
    checked: layout.preferences.theme === theme,
    run: () => (layout.preferences.theme = theme),
  }))
  const units = UNIT_SYSTEMS.map((system) => ({
    id: `units-${system}`,
    label: `Show figures in ${system}`,
    enabled: document.isOpen,
    checked: document.displayUnits === system,
    run: () => (document.displayUnits = system),
  }))
  return [...inMenu('View', groups, document.isOpen), ...inMenu('View', { themes }), ...units]
}

import { FileInput, FilePlus2, FileText, FolderOpen, Save } from 'lucide-vue-next'
import { exportModel, isReporting } from '../session/exports'
import { closeProject, openChosen, save } from '../session/files'
import { importChosen } from '../session/imports'
import { startup } from '../stores/connection'
import { useDocument } from '../stores/document'
import { useResults } from '../stores/results'
import { inMenu, type Command } from './command'

export function fileCommands(): Command[] {
  const [{ isOpen }, results] = [useDocument(), useResults()]
  return [
    ...inMenu('File', {
      open: [
        // A browser keeps Mod+N for itself.
        {
          id: 'new',
          label: 'New project…',
          icon: FilePlus2,
          shortcut: startup.native ? 'Mod+N' : undefined,
          run: closeProject,
        },
        { id: 'open', label: 'Open…', icon: FolderOpen, shortcut: 'Mod+O', run: openChosen },
      ],
    }),
    ...inMenu(
      'File',
      {
        save: [
          { id: 'save', label: 'Save', icon: Save, shortcut: 'Mod+S', run: () => save() },
          { id: 'save-as', label: 'Save as…', shortcut: 'Mod+Shift+S', run: () => save(true) },
        ],
        import: [
          { id: 'import-drawing', label: 'Import DXF…', icon: FileInput, run: () => importChosen('drawing') },
          { id: 'import-mesh', label: 'Import a Gmsh mesh or script…', run: () => importChosen('mesh') },
        ],
        export: [
          { id: 'export-dxf', label: 'Export the drawing as DXF…', run: () => exportModel('dxf') },
          { id: 'export-geo', label: 'Export a Gmsh script…', run: () => exportModel('geo') },
          { id: 'export-msh', label: 'Export the mesh…', run: () => exportModel('msh') },
        ],
        report: [
          {
            id: 'report',
            label: 'Report…',
            icon: FileText,
            shortcut: 'Mod+P',
            enabled: results.studies.length > 0,
            run: () => (isReporting.value = true),
          },
        ],
      },
      isOpen,
    ),
  ]
}

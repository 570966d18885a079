import type { DrawingUnit } from '../../solver/formats/dxf/units'
import ImportDialog from '../dialogs/ImportDialog.vue'
import { refusal } from '../editing/entities'
import { mergeGeometry } from '../editing/merge-geometry'
import { drawsRegions } from '../editing/parts'
import { useCamera } from '../sketcher/camera-store'
import { host } from '../stores/connection'
import { ask } from '../stores/dialogs'
import { useDocument } from '../stores/document'
import { useLayout } from '../stores/layout'
import { useNotices } from '../stores/notices'
import { useSelection } from '../stores/selection'
import { baseName, chooseFile } from './choose-file'
import { openPath } from './files'

async function importDrawing(path: string): Promise<void> {
  const [document, name] = [useDocument(), baseName(path)]
  const [{ importDxf }, bytes] = await Promise.all([import('../../solver/formats/dxf/import'), host.readFile(path)])
  const options = { units: document.units, curvesOnly: !drawsRegions(document.project) }
  const first = importDxf(bytes, name, options)
  const unit = await ask<DrawingUnit>(ImportDialog, {
    name,
    size: first.size,
    unit: first.unit,
    notices: first.notices.slice(first.unit ? 0 : 1),
  })
  if (!unit) return
  const { geometry } = unit === first.unit ? first : importDxf(bytes, name, { ...options, assumeUnit: unit })
  useCamera().fitNextScene()
  document.edit(`Import ${name}`, (project) => mergeGeometry(project, geometry))
  useLayout().show('model')
}

async function importMesh(path: string): Promise<void> {
  useDocument().set(`Use ${baseName(path)}`, ['mesh', 'file'], await host.referenceTo(path))
  useSelection().selectKey(['mesh'])
  useLayout().show('mesh')
}

export async function importChosen(kind: 'drawing' | 'mesh'): Promise<void> {
  const extensions = kind === 'drawing' ? ['dxf'] : ['msh', 'geo']
  const path = await chooseFile({ mode: 'open', title: `Import a ${kind}`, extensions })
  if (path) await (kind === 'drawing' ? importDrawing(path) : importMesh(path))
}

/** Opens a dropped project, or imports a dropped drawing or mesh into the open one. */
export async function takeDropped(file: File): Promise<void> {
  const extension = file.name.split('.').at(-1)!.toLowerCase()
  if (extension === 'camber') return openPath(await host.pathOfDropped(file))
  if (!['dxf', 'msh', 'geo'].includes(extension)) {
    throw refusal(`Camber cannot use ${file.name}.`, 'Drop a .camber, .dxf, .msh or .geo file.')
  }
  if (!useDocument().isOpen) return useNotices().show({ text: `Start a project first, then drop ${file.name} on it.` })
  await (extension === 'dxf' ? importDrawing : importMesh)(await host.pathOfDropped(file))
}

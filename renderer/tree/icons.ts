import {
  Anchor,
  ArrowDownToLine,
  Atom,
  Box,
  CircleDot,
  Component as PartIcon,
  Eye,
  FileBox,
  FileText,
  FlaskConical,
  Folder,
  Grid3x3,
  Group,
  Layers,
  PencilRuler,
  Ruler,
  Spline,
  Square,
  SquareSquare,
  Target,
  Variable,
} from 'lucide-vue-next'
import type { Component } from 'vue'
import type { KeyPath } from '../../solver/errors'
import type { Project } from '../../solver/model/project'
import { valueAt } from '../editing/keys'
import { nodeAt, resolved } from '../schema/node'

const ICONS: Readonly<Record<string, Component>> = {
  parameters: Variable,
  geometry: PencilRuler,
  points: CircleDot,
  curves: Spline,
  regions: Square,
  solids: Box,
  groups: Group,
  materials: Layers,
  sections: SquareSquare,
  physics: Atom,
  parts: PartIcon,
  conditions: Anchor,
  mesh: Grid3x3,
  local: Ruler,
  studies: FlaskConical,
  outputs: Target,
  views: Eye,
  report: FileText,
}

function isLoad(project: Project, key: KeyPath): boolean {
  const [node, value] = [nodeAt(project, key), valueAt(project, key)]
  return (
    Boolean(node && resolved(node, value).properties?.case) &&
    !['support', 'fixed'].includes(String(valueAt(value, ['type'])))
  )
}

/** An entry has the icon of its folder. */
export function iconAt(project: Project, key: KeyPath): Component {
  if (!key.length) return FileBox
  if (key[1] === 'conditions' && key.length === 3 && isLoad(project, key)) return ArrowDownToLine
  const isNested = ['geometry', 'physics', 'mesh'].includes(key[0] as string) && key.length > 1
  return ICONS[key[isNested ? 1 : 0]] ?? Folder
}

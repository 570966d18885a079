import type { Project } from '../../solver/model/project'
import { tidy } from './expressions'
import { itemsAt, setAt } from './keys'

/** To three digits, and never larger. */
export function roundedDown(size: number): number {
  const last = 10 ** (Math.floor(Math.log10(size)) - 2)
  return tidy(Math.floor(tidy(size / last)) * last)
}

/** Sets the size, and drops the refinement and the counts of cells that would override it. */
export function adoptMeshSize(project: Project, size: number): void {
  const kept = itemsAt(project, ['mesh', 'local']).filter(({ divisions }) => divisions === undefined)
  setAt(project, ['mesh', 'size'], size)
  setAt(project, ['mesh', 'refine'], undefined)
  setAt(project, ['mesh', 'local'], kept.length ? kept : undefined)
}

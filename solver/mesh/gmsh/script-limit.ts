/** Sees an absurd mesh of a `.geo` script coming, from meshes whose sizes are all multiplied by a large factor. */
import { InputError } from '../../errors'
import { parseMsh } from '../../formats/msh/parse'
import { LIMITS } from '../../model/limits'
import { CELLS } from '../topology'
import { GmshError, type GmshSession } from './session'

const REMEDY = 'Choose larger sizes, and check their unit.'
/** With fewer cells on its curves, no mesh comes near the limit. */
const HARMLESS_ON_CURVES = 1000
const TRIAL_ON_CURVES = 150
const MOST_CELLS_ON_CURVES = 1e6

/** Divides the curves with sizes that are far too large, then less so, and refuses an absurd count. */
export function countCellsOnCurves(gmsh: GmshSession, file: string): number {
  const kept = ['MeshSizeFactor', 'LcIntegrationPrecision', 'SaveAll', 'ElementOrder']
  gmsh.read(kept.map((option) => `camber${option} = Mesh.${option};`).join(''))
  gmsh.read('Mesh.LcIntegrationPrecision = 1e-3; Mesh.SaveAll = 1; Mesh.ElementOrder = 1;')
  let fewest: number | undefined
  let count = 0
  for (const factor of [1e16, 1e12, 1e8, 1e4, 1e2]) {
    gmsh.read(`Mesh.MeshSizeFactor = camberMeshSizeFactor * ${factor}; Mesh 1;`)
    const nodes = parseMsh(gmsh.save(), file).coordinates.length / 3
    fewest ??= nodes
    count = (nodes - fewest) * factor
    if (count <= MOST_CELLS_ON_CURVES) continue
    const cause = `The mesh would have more than ${MOST_CELLS_ON_CURVES} cells along its curves alone.`
    throw new InputError({ file }, cause, REMEDY)
  }
  gmsh.read(`${kept.map((option) => `Mesh.${option} = camber${option};`).join('')} Delete Meshes;`)
  return count
}

/** A trial that Gmsh cannot mesh says nothing, and spoils its session; so `open` gives one of its own, with the script read. */
export async function refuseTooManyCells(
  open: () => Promise<GmshSession>,
  onCurves: number,
  file: string,
): Promise<void> {
  if (onCurves < HARMLESS_ON_CURVES) return
  const gmsh = await open()
  const cellsAt = (factor: number): { count: number; dimension: number } => {
    gmsh.read(`Delete Meshes; Mesh.MeshSizeFactor = camberFactor * ${factor};`)
    gmsh.generate()
    const sets = [...parseMsh(gmsh.save(), file).sets.values()]
    const dimension = Math.max(...sets.map(({ type }) => CELLS[type.shape].dimension))
    const tops = sets.filter(({ type }) => CELLS[type.shape].dimension === dimension)
    return { count: tops.reduce((sum, { tags }) => sum + tags.length, 0), dimension }
  }
  try {
    gmsh.read('camberFactor = Mesh.MeshSizeFactor; Mesh.ElementOrder = 1; Mesh.LcIntegrationPrecision = 1e-3;')
    const factor = onCurves / TRIAL_ON_CURVES
    const [coarse, fine] = [cellsAt(2 * factor), cellsAt(factor)]
    // The difference leaves out the cells whose number the geometry fixes.
    const count = ((fine.count - coarse.count) * factor ** fine.dimension) / (1 - 2 ** -fine.dimension)
    if (!(count > LIMITS.cells)) return
    const cause = `The mesh would have about ${count.toPrecision(2)} cells, and the limit is ${LIMITS.cells.toLocaleString('en')}.`
    throw new InputError({ file }, cause, REMEDY)
  } catch (error) {
    if (!(error instanceof GmshError)) throw error
  }
}

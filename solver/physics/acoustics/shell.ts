/**
 * The gradient of Lagrange cells is at its worst on their sides. So an integral ∮ F·n round the model, which is the same
 * on every surface, is better taken as ∫ F·∇χ over the outermost cells, where χ rises from 0 to 1.
 */
import type { CellPoints } from '../../fem/cell-points'
import { cellPatch, verticesOfPieces, type Patch } from '../../fem/domain'
import { interpolateOn } from '../../fem/prescribed'
import { Space } from '../../fem/space'
import { cellCount, cellVertices } from '../../mesh/topology'
import { isZero } from '../../model/values'
import type { Fluid } from './fluid'
import type { Acoustics } from './resolve'

interface Shell {
  readonly patches: readonly Patch[]
  /** ∇χ at each point. */
  slopesAt(points: CellPoints): Float64Array
}

/** There is none if anything in those cells makes, takes or bends sound. */
export function shellInside(acoustics: Acoustics, sides: readonly Patch[], fluid: Fluid): Shell | undefined {
  const { domain, parts, fluids, pressures, velocities, impedances, sources, ports, pointSources } = acoustics
  if ([...parts.values()].some(({ method }) => method.type !== 'lagrange')) return undefined
  const outer = new Set(verticesOfPieces(sides).flat())
  const driven = pressures.filter(({ value, patches }) => !isZero(value) || patches.some(({ inner }) => inner))
  const touched = [
    ...[...driven, ...velocities, ...impedances, ...sources, ...ports].flatMap(({ patches }) => patches),
    ...[...parts.keys()].filter((block) => fluids.get(block) !== fluid).map((block) => cellPatch(block)),
    ...(sides === acoustics.absorbing ? [] : acoustics.absorbing),
  ]
  const sourceCells = pointSources.flatMap(({ points }) =>
    points.flatMap(({ block, cell }) => [...cellVertices(block, cell)]),
  )
  if ([...verticesOfPieces(touched).flat(), ...sourceCells].some((vertex) => outer.has(vertex))) return undefined

  const patches = domain.blocks.flatMap((block): Patch[] => {
    const all = Int32Array.from({ length: cellCount(block) }, (_, cell) => cell)
    const cells = all.filter((cell) => cellVertices(block, cell).some((vertex) => outer.has(vertex)))
    return cells.length ? [{ block, shape: block.shape, count: cells.length, cells }] : []
  })
  const space = new Space(domain, 1)
  const chi = new Float64Array(space.size)
  interpolateOn(space, chi, sides, 1)
  return {
    patches,
    slopesAt(points) {
      const slopes = new Float64Array(3 * points.count)
      space.at(points).differentiate(chi, slopes)
      return slopes
    },
  }
}

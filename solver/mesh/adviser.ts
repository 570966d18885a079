/** How fine a mesh of polynomial cells must be for a wave. Exact on a uniform line, and elsewhere an estimate. */
import { InputError } from '../errors'
import type { Geometry } from '../geometry/geometry'
import { largestPhase, wavenumberError, type LineElement } from '../maths/dispersion'
import type { Point } from '../model/values'
import type { CellBlock, Mesh } from './mesh'
import { CELLS, cellCount } from './topology'

/** The shortest wave that a material carries. */
export interface Wave {
  /** As in "the shear wave". */
  readonly name: string
  /** It obeys the scalar wave equation, for which the analysis is made. */
  readonly scalar: boolean
  /** `s` is NaN away from a drawn curve. */
  wavenumber(omega: number, at: Point, s: number): number
}

/** The phase, in radians, that a default mesh may lose across the model. */
const DEFAULT_PHASE_ERROR = 0.01
/** The loss from which a mesh is called too coarse. */
const NOTABLE_PHASE_ERROR = 0.5

/** A cell as a wave meets it. */
export interface CellWave {
  /** At its centre. */
  readonly wavenumber: number
  /** Its longest edge. */
  readonly size: number
}

export function highestOmega(frequencies: readonly number[] = []): number {
  return 2 * Math.PI * frequencies.reduce((most, frequency) => Math.max(most, frequency), 0)
}

/** Before there is a mesh, materials that vary are sampled at the vertices of the drawing and the middles of its edges. */
export function highestWavenumberOf(waves: readonly Wave[], omega: number, { vertices, edges }: Geometry): number {
  const points = [...vertices.map(({ point }) => point), ...edges.map(({ path }) => path.point(0.5))]
  let highest = 0
  for (const wave of omega ? waves : []) {
    points.forEach((point, i) => {
      try {
        highest = Math.max(highest, wave.wavenumber(omega, point, i < vertices.length ? i % 2 : 0.5))
      } catch (error) {
        // A formula need not hold outside its own part; one that fails inside it is refused when the part is assembled.
        if (!(error instanceof InputError)) throw error
      }
    })
  }
  return highest
}

/** The size that loses the default phase over a path, and keeps 2π nodes or more to a wavelength. */
export function defaultWaveSize(wavenumber: number, order: number, path: number): number {
  if (!(wavenumber > 0)) return Infinity
  return Math.min(order, largestPhase({ order }, DEFAULT_PHASE_ERROR / (wavenumber * path))) / wavenumber
}

/** The phase lost over a path through cells like this one; in a stop band the decay counts too. */
export function phaseLost(element: LineElement, { wavenumber, size }: CellWave, path: number): number {
  return Math.hypot(...wavenumberError(element, wavenumber * size)) * wavenumber * path
}

export function nodesPerWavelength(order: number, phase: number): number {
  return (2 * Math.PI * order) / phase
}

/** How far a wave goes in crossing the model: the diagonal of its box. */
export function pathAcross({ coordinates }: Mesh): number {
  const [low, high] = [coordinates.slice(0, 3), coordinates.slice(0, 3)]
  for (let i = 0; i < coordinates.length; i++) {
    low[i % 3] = Math.min(low[i % 3], coordinates[i])
    high[i % 3] = Math.max(high[i % 3], coordinates[i])
  }
  return Math.hypot(...high.map((x, d) => x - low[d]))
}

export function cellWave({ coordinates }: Mesh, block: CellBlock, cell: number, wave: Wave, omega: number): CellWave {
  const { corners, edges } = CELLS[block.shape]
  const first = cell * corners.length
  const centre: [number, number, number] = [0, 0, 0]
  for (let corner = 0; corner < corners.length; corner++) {
    for (let d = 0; d < 3; d++) centre[d] += coordinates[3 * block.vertices[first + corner] + d] / corners.length
  }
  let longest = 0
  for (const edge of edges) {
    const a = 3 * block.vertices[first + edge[0]]
    const b = 3 * block.vertices[first + edge[1]]
    let square = 0
    for (let d = 0; d < 3; d++) square += (coordinates[a + d] - coordinates[b + d]) ** 2
    longest = Math.max(longest, square)
  }
  const along = block.spans?.[0].s
  const s = along ? (along[first] + along[first + 1]) / 2 : NaN
  return { wavenumber: wave.wavenumber(omega, centre, s), size: Math.sqrt(longest) }
}

/** The cell of a block that spans the most phase, and the largest wavenumber in the block. */
export function surveyBlock(
  mesh: Mesh,
  block: CellBlock,
  wave: Wave,
  omega: number,
): { coarsest: CellWave; highest: number } {
  let coarsest: CellWave = { wavenumber: 0, size: 0 }
  let highest = 0
  for (let cell = 0, count = cellCount(block); cell < count; cell++) {
    const here = cellWave(mesh, block, cell, wave, omega)
    if (here.wavenumber * here.size >= coarsest.wavenumber * coarsest.size) coarsest = here
    highest = Math.max(highest, here.wavenumber)
  }
  return { coarsest, highest }
}

/** What to tell the user if cells of this order cannot follow the waves of the blocks at this frequency. */
export function coarseMeshWarning(
  mesh: Mesh,
  waves: Iterable<readonly [CellBlock, Wave]>,
  omega: number,
  order: number,
): string | undefined {
  if (omega === 0) return undefined
  const path = pathAcross(mesh)
  const surveys = [...waves].map(([block, wave]) => ({ wave, ...surveyBlock(mesh, block, wave, omega) }))
  const [worst] = surveys
    .map(({ wave, coarsest }) => ({
      wave,
      lost: phaseLost({ order }, coarsest, path),
      nodes: nodesPerWavelength(order, coarsest.wavenumber * coarsest.size),
    }))
    .filter(({ lost, nodes }) => lost > NOTABLE_PHASE_ERROR || nodes < Math.PI)
    .sort((a, b) => b.lost - a.lost)
  if (!worst) return undefined
  const highest = surveys.reduce((most, survey) => Math.max(most, survey.highest), 0)
  const rounded = (value: number): number => Number(value.toPrecision(2))
  return (
    `The mesh is too coarse for the highest frequency: it has as few as ${rounded(worst.nodes)} nodes to a wavelength of the ` +
    `${worst.wave.name} wave, which loses about ${rounded((180 * worst.lost) / Math.PI)}° across the model. ` +
    `Raise the order, or use a size of ${rounded(defaultWaveSize(highest, order, path))}.`
  )
}

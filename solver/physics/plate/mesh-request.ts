import type { Geometry } from '../../geometry/geometry'
import type { MeshRequest } from '../../mesh/mesh'
import type { Analysis } from '../physics'
import type { PlateModel } from './schema'
import { PlateSection } from './section'

/** Along the side of a square with the plate's area. */
const CELLS_ACROSS = 48
const CELLS_PER_WAVE = 24

export function refusesCells({ mesh: { cells = 'quad' } }: PlateModel): string | undefined {
  return cells === 'quad' ? undefined : `it needs "quad" cells, and "mesh.cells" is "${cells}"`
}

/** Straight quadrilaterals that follow the shortest bending wave of the study. */
export function plateMeshRequest(model: PlateModel, analysis: Analysis, geometry?: Geometry): MeshRequest {
  const request = { order: 1, defaultCells: 'quad' } as const
  if (geometry?.dimension !== 2) return request
  const area = geometry.faces.reduce((sum, face) => sum + face.area, 0)
  // By Weyl's law for the last mode.
  const wave = analysis.modes ? Math.sqrt((Math.PI * area) / analysis.modes) : shortestBendingWave(model, analysis)
  return { ...request, defaultSize: Math.min(Math.sqrt(area) / CELLS_ACROSS, wave / CELLS_PER_WAVE) }
}

/** 2π(D/mω²)^¼ at the highest frequency, in the parts that are uniform; Infinity if there is none. */
export function shortestBendingWave(model: PlateModel, { frequencies = [] }: Analysis): number {
  const omega = 2 * Math.PI * frequencies.reduce((most, frequency) => Math.max(most, frequency), 0)
  const lengths = model.physics.parts.map((part) => {
    if (!omega || part.thickness?.constant === undefined) return Infinity
    const section = new PlateSection(model, part)
    if (!section.solid.uniform || typeof section.solid.density !== 'number') return Infinity
    const D = section.at(0, 0).stiffness
    return 2 * Math.PI * (Math.min(D[0], D[6]) / (section.massPerArea(0, 0) * omega ** 2)) ** 0.25
  })
  return Math.min(...lengths)
}

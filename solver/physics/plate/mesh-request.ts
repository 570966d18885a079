import { meanWidth, type Geometry } from '../../geometry/geometry'
import { bendingSquares } from '../../maths/timoshenko'
import { highestOmega, highestWavenumberOf, type Wave } from '../../mesh/adviser'
import type { MeshRequest } from '../../mesh/mesh'
import type { Analysis } from '../physics'
import type { PlateModel, PlatePart } from './schema'
import { PlateSection } from './section'

/** Along the side of a square with the plate's area. */
const CELLS_ACROSS = 48
/** Across a narrow plate, as long as that gives no more cells than these. */
const NARROW = { across: 20, mostCells: 10_000 }
const CELLS_PER_WAVE = 24

export function refusesCells({ mesh: { cells = 'quad' } }: PlateModel): string | undefined {
  return cells === 'quad' ? undefined : `it needs "quad" cells, and "mesh.cells" is "${cells}"`
}

/** Straight quadrilaterals that follow the shortest bending wave of the study. */
export function plateMeshRequest(model: PlateModel, analysis: Analysis, geometry?: Geometry): MeshRequest {
  const request = { order: 1, defaultCells: 'quad', defaultCurvature: 64 } as const
  if (geometry?.dimension !== 2) return request
  const area = geometry.faces.reduce((sum, face) => sum + face.area, 0)
  const waves = model.physics.parts.map((part) => bendingWave(model, part))
  const wavenumber = highestWavenumberOf(waves, highestOmega(analysis.frequencies), geometry)
  // By Weyl's law for the last mode.
  const wave = analysis.modes ? Math.sqrt((Math.PI * area) / analysis.modes) : (2 * Math.PI) / wavenumber
  const narrow = Math.max(meanWidth(geometry) / NARROW.across, Math.sqrt(area / NARROW.mostCells))
  return { ...request, defaultSize: Math.min(Math.sqrt(area) / CELLS_ACROSS, narrow, wave / CELLS_PER_WAVE) }
}

/** The slowest wave of a part: that which bends it in its softer direction. */
export function bendingWave(model: PlateModel, part: PlatePart): Wave {
  const section = new PlateSection(model, part)
  return {
    name: 'bending',
    scalar: false,
    wavenumber(omega, [x, y]) {
      const mass = section.massPerArea(x, y)
      const { stiffness: D, thickness } = section
      const [EI, GA] = [Math.min(D[0], D[6]), Math.min(D[18], D[24])]
      return Math.sqrt(bendingSquares({ EI, GA, mass, rotary: (mass * thickness ** 2) / 12, tension: 0 }, omega)[0])
    },
  }
}

/** The multipliers, which stand for the flux through a face between two fluids or two solids. */
import type { CellPoints } from '../../../fem/cell-points'
import { cross, dot, orthogonalPart, unit, type Vector3 } from '../../../fem/vector3'
import { product } from '../../../linalg'
import { add, scale } from '../../../maths/complex'
import type { Complex } from '../../../model/values'
import { DIAGONALS, SIDES } from './elements'
import { atAzimuth, centreOf, faceFrame, type FaceFrame } from './frames'
import { cornersOf, type Cell, type CellFace, type Honeycomb } from './honeycomb'
import { orthonormalCombinations } from './orthonormal'
import { evanescentWaves, isAlike, type Star } from './stars'
import { WaveSet, along, gradientOf, weighted, type ComplexMatrix, type Wave } from './waves'

const TRACE_FACTOR = 0.7
const SAMPLES = 6
const ONE: readonly Complex[] = [[1, 0]]

/** What decides the multipliers of a face. */
interface FaceRule {
  /** The side whose element and wavenumbers they follow: the faster medium, or else the simpler element. */
  readonly lead: CellFace
  readonly other: Cell
  readonly stars: readonly Star[]
  readonly key: string
}

export function faceRule([a, b]: readonly [CellFace, CellFace]): FaceRule {
  const order =
    b.cell.medium.slowness - a.cell.medium.slowness || Number(b.cell.element.rich) - Number(a.cell.element.rich)
  const [lead, { cell: other }] = order >= 0 ? [a, b] : [b, a]
  const { cell } = lead
  const stars = cell.stars.filter((star) =>
    cell.medium === other.medium
      ? other.stars.some((twin) => isAlike(star, twin))
      : dot(star.normal, faceFrame(cornersOf(lead)).normal) > 0.8,
  )
  return {
    lead,
    other,
    stars,
    key: [cell.shape, lead.facet, other.medium.name, ...stars.map(({ key }) => key)].join(' '),
  }
}

/** Those of one face, and of all that differ from it by a shift only, made orthonormal on it. */
export class Multipliers {
  readonly size: number
  private readonly waves: WaveSet
  private readonly combinations: ComplexMatrix

  constructor(honeycomb: Honeycomb, { lead, other, stars }: FaceRule, omega: number) {
    const { cell } = lead
    const corners = cornersOf(lead)
    const frame = faceFrame(corners)
    const plain = (cell.medium.components === 1 ? ofFluid : ofSolid)(cell, frame, omega)
    this.waves = new WaveSet([...plain, ...stars.flatMap((star) => ofStar(cell, frame, star, omega))])
    const impedance = Math.min(...[cell, other].map(({ medium }) => medium.impedance(omega, cell.size)))
    const points = honeycomb.pointsOn(lead, SAMPLES)
    const roots = points.weights.map((weight) => Math.sqrt(weight / impedance))
    this.combinations = orthonormalCombinations([
      weighted(this.waves.tabulate(points, centreOf(corners)).values, roots),
    ])
    this.size = this.combinations.rows
  }

  /** On the face that has this centre. */
  values(points: CellPoints, centre: Vector3): ComplexMatrix {
    return product(this.combinations, this.waves.tabulate(points, centre).values) as ComplexMatrix
  }
}

function running(
  frame: FaceFrame,
  k: number,
  azimuths: readonly number[],
  motions?: (way: Vector3) => Vector3[],
): Wave[] {
  return azimuths.flatMap((azimuth) => {
    const way = atAzimuth(frame, azimuth)
    const polarisations = motions?.(way).map((motion) => along([1, motion])) ?? [ONE]
    return polarisations.map((polarisation) => ({ kappa: along([k, way]), polarisation }))
  })
}

function ofFluid({ medium, element, options }: Cell, frame: FaceFrame, omega: number): Wave[] {
  const k = omega * medium.slowness
  if (element.rich) return [...running(frame, 0.5 * k, SIDES), ...running(frame, 0.8 * k, DIAGONALS)]
  return running(frame, (options.traceFactor ?? TRACE_FACTOR) * k, DIAGONALS)
}

/** The tractions of shear waves at 45° to the face and in it, and of waves across it or steep pressure waves. */
function ofSolid({ medium, element }: Cell, frame: FaceFrame, omega: number): Wave[] {
  const { normal, tangents } = frame
  const [pressure, shear] = medium.slownesses.map((slowness) => omega * slowness)
  const cone = (azimuths: readonly number[]): Wave[] =>
    running(frame, shear / Math.SQRT2, azimuths, (way) => [cross(normal, way), normal])
  const common = [...cone(DIAGONALS), ...running(frame, shear, DIAGONALS, (way) => [way])]
  if (!element.rich) return [...common, ...running(frame, 0, [0], () => [normal, ...tangents])]
  return [...common, ...cone(SIDES), ...running(frame, pressure / Math.sqrt(5), SIDES, (way) => [way, normal])]
}

/** A face along the interface takes the fluxes of the evanescent waves, and one across it their decay. */
function ofStar(cell: Cell, { normal }: FaceFrame, star: Star, omega: number): Wave[] {
  const { medium, element } = cell
  const waveAt = (azimuth: number): Wave => evanescentWaves(cell, star, omega, azimuth).at(-1)!
  const onto = (vector: readonly Complex[], direction: Vector3): Complex =>
    vector.map((x, d) => scale(x, direction[d])).reduce(add)
  if (Math.abs(dot(normal, star.normal)) > Math.SQRT1_2) {
    return element.evanescent!.multipliers.map(waveAt).map((wave) => ({
      kappa: wave.kappa,
      polarisation: medium.stress(gradientOf(wave), omega).map((row) => onto(row, normal)),
    }))
  }
  const kappa = along([onto(waveAt(0).kappa, star.normal), star.normal])
  if (medium.components === 1) return [{ kappa, polarisation: ONE }]
  return [normal, unit(orthogonalPart(star.normal, [normal]))].map((motion) => ({
    kappa,
    polarisation: along([1, motion]),
  }))
}

/**
 * A wave that meets a faster medium below the critical angle runs along the interface and decays behind it. The cells
 * there get such waves, made for one design angle. Angles are measured from the plane of the interface.
 */
import { InputError } from '../../../errors'
import { dot } from '../../../fem/vector3'
import { add, multiply, scale, sqrt, timesI } from '../../../maths/complex'
import { placeOf } from '../../../model/place'
import type { Table } from '../../../results/result'
import { atAzimuth, faceFrame, fingerprint, type FaceFrame } from './frames'
import { OPPOSITE, cornersOf, type Cell, type CellFace, type Honeycomb } from './honeycomb'
import type { Medium } from './medium'
import { along, type Wave } from './waves'

const LAYERS = 2
const DEGREES = 180 / Math.PI

/** Its normal points to the slower medium. */
export interface Star extends FaceFrame {
  /** The wavenumber along the interface, over ω. */
  readonly slowness: number
  readonly key: string
}

/** Whether two stars stand for the same stretch of an interface, which may be curved. */
export function isAlike(a: Star, b: Star): boolean {
  return a.slowness === b.slowness && dot(a.normal, b.normal) > 0.8
}

/** Gives the cells their stars, and lists the interfaces that have some. */
export function placeStars({ joints }: Honeycomb): Table[] {
  const rows = new Map<string, (string | number)[]>()
  const faces = joints.flatMap(([a, b]) => [[a, b] as const, [b, a] as const])
  for (const [face, { cell: beyond }] of faces) {
    const { medium, element, options } = face.cell
    const critical = medium === beyond.medium || !element.evanescent ? undefined : criticalAngle(medium, beyond.medium)
    if (critical === undefined) continue
    const angle = options.designAngle ?? critical / 2
    if (angle >= critical) {
      throw new InputError(
        placeOf(face.cell.part, 'method', 'designAngle'),
        `A wave from "${beyond.medium.name}" at ${angle}° does not decay in "${medium.name}".`,
        `Keep the design angle below the critical one, ${critical.toFixed(1)}°.`,
      )
    }
    const frame = faceFrame(cornersOf(face))
    const slowness = beyond.medium.slowness * Math.cos(angle / DEGREES)
    const key = `${slowness} ${fingerprint([...frame.normal, ...frame.tangents[0]])}`
    spread({ ...frame, slowness, key }, face, options.layers ?? LAYERS)
    const row = [medium.name, beyond.medium.name, critical, angle]
    rows.set(row.join(), row)
  }
  const angles = ['Critical angle', 'Design angle'].map((label) => ({ label, dimension: 'angle' }))
  const columns = [{ label: 'In' }, { label: 'Beside' }, ...angles]
  return rows.size ? [{ title: 'Evanescent waves', columns, rows: [...rows.values()] }] : []
}

/** Of the slowest wave beyond the interface, for the slowest wave of this medium that outruns it. */
function criticalAngle(medium: Medium, beyond: Medium): number | undefined {
  const faster = medium.slownesses.findLast((slowness) => slowness < beyond.slowness * (1 - 1e-6))
  return faster && DEGREES * Math.acos(faster / beyond.slowness)
}

function spread(star: Star, { cell, facet }: CellFace, layers: number): void {
  if (!cell.stars.some((other) => isAlike(other, star))) cell.stars.push(star)
  const next = cell.neighbours[OPPOSITE[facet]]
  if (layers > 1 && next?.cell.medium === cell.medium && next.cell.element.evanescent) spread(star, next, layers - 1)
}

/** The waves that run along a star at one azimuth and decay away from it; a shear wave comes last. */
export function evanescentWaves({ medium }: Cell, star: Star, omega: number, azimuth: number): Wave[] {
  const [gamma, way] = [omega * star.slowness, atAzimuth(star, azimuth)]
  return medium.wavenumbers(omega).flatMap((k, kind) => {
    if (medium.slownesses[kind] >= star.slowness) return []
    const rate = timesI(sqrt(add([gamma ** 2, 0], scale(multiply(k, k), -1))))
    const kappa = along([gamma, way], [scale(rate, -1), star.normal])
    if (medium.components === 1) return { kappa, polarisation: [[1, 0]] }
    return { kappa, polarisation: kind === 0 ? kappa : along([rate, way], [gamma, star.normal]) }
  })
}

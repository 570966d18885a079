/** The modes across a flat end of a channel, with rigid walls. */
import { forEachPiece } from '../../fem/cell-points'
import { asDrawn, pieceVertices, type Domain, type Patch } from '../../fem/domain'
import { cross, dot, length, minus, scaled, unit, vectorAt, type Vector3 } from '../../fem/vector3'
import { besselJ } from '../../maths/bessel'

export interface ChannelMode {
  /** The mode travels when k is above this. */
  readonly cutOff: number
  /** Its peak is 1. */
  shape(position: Vector3): number
}

export interface CrossSection {
  /** The first modes, by ascending cut-off; only the plane wave if the others are not known. */
  modes(count: number): ChannelMode[]
  /** If they are not: roughly the wavenumber at which the next starts to travel. */
  readonly planeUpTo?: number
}

const PLANE: ChannelMode = { cutOff: 0, shape: () => 1 }
const TOLERANCE = 1e-6

interface Extent {
  readonly axis: Vector3
  readonly from: number
  readonly width: number
}

/** Cosines on a straight side or a rectangle, and Bessel functions on the disc of an axisymmetric model. */
export function crossSectionOf(domain: Domain, patches: readonly Patch[], normal: Vector3): CrossSection {
  const { mesh } = domain
  if (mesh.dimension === 1) return { modes: () => [PLANE] }
  const pieces = patches.flatMap((patch) =>
    Array.from({ length: patch.count }, (_, piece) =>
      pieceVertices(patch, piece).map((vertex) => vectorAt(mesh.coordinates, vertex)),
    ),
  )
  const corners = pieces.flat()
  let measure = 0
  forEachPiece(asDrawn(domain), patches, 2, ({ weights }) => weights.forEach((weight) => (measure += weight)))
  const fills = (extents: readonly Extent[]): boolean =>
    Math.abs(extents.reduce((product, { width }) => product * width, 1) / measure - 1) < TOLERANCE

  if (mesh.dimension === 2) {
    const across = extentAlong(cross(normal, [0, 0, 1]), corners)
    const isDisc = Math.abs(normal[0]) < TOLERANCE && across.from < TOLERANCE * across.width
    if (!fills([across]) || (domain.axisymmetric && !isDisc))
      return { modes: () => [PLANE], planeUpTo: Math.PI / across.width }
    return { modes: (count) => (domain.axisymmetric ? discModes(across.width, count) : cosineModes([across], count)) }
  }
  // If the port is a rectangle, one of its sides runs along an edge at the corner that is farthest from any point.
  const farthest = (from: Vector3): Vector3 =>
    corners.reduce((a, b) => (length(minus(b, from)) > length(minus(a, from)) ? b : a))
  const corner = farthest(corners[0])
  for (const other of pieces.filter((piece) => piece.some((at) => length(minus(at, corner)) === 0)).flat()) {
    if (length(minus(other, corner)) === 0) continue
    const side = unit(minus(other, corner))
    const extents = [extentAlong(side, corners), extentAlong(cross(normal, side), corners)]
    if (fills(extents))
      return {
        modes: (count) =>
          cosineModes(
            extents.toSorted((a, b) => b.width - a.width),
            count,
          ),
      }
  }
  return { modes: () => [PLANE], planeUpTo: Math.PI / length(minus(farthest(corner), corner)) }
}

/** The axis is turned to run towards +x, or else +y or +z, so that opposite ports agree on the signs of their modes. */
function extentAlong(direction: Vector3, points: readonly Vector3[]): Extent {
  const axis = scaled(direction, Math.sign(direction.find((x) => Math.abs(x) > TOLERANCE)!))
  const along = points.map((point) => dot(point, axis))
  const from = along.reduce((a, b) => Math.min(a, b))
  return { axis, from, width: along.reduce((a, b) => Math.max(a, b)) - from }
}

function cosineModes([first, second]: readonly Extent[], count: number): ChannelMode[] {
  const wave = ({ axis, from, width }: Extent, m: number): ChannelMode => ({
    cutOff: (m * Math.PI) / width,
    shape: (position) => Math.cos((m * Math.PI * (dot(position, axis) - from)) / width),
  })
  const modes: ChannelMode[] = []
  for (let n = 0; n < (second ? count : 1); n++) {
    const b = second ? wave(second, n) : PLANE
    for (let m = 0; (m + 1) * (n + 1) <= count; m++) {
      const a = wave(first, m)
      modes.push({ cutOff: Math.hypot(a.cutOff, b.cutOff), shape: (position) => a.shape(position) * b.shape(position) })
    }
  }
  return modes.sort((a, b) => a.cutOff - b.cutOff).slice(0, count)
}

/** J₀(αr), where αR is a root of J₁. */
function discModes(radius: number, count: number): ChannelMode[] {
  return Array.from({ length: count }, (_, m) => {
    if (m === 0) return PLANE
    let root = (m + 0.25) * Math.PI
    for (let iteration = 0; iteration < 5; iteration++) {
      const [j0, j1] = besselJ(1, root)
      root -= j1 / (j0 - j1 / root)
    }
    return { cutOff: root / radius, shape: ([r]) => besselJ(0, (root * Math.abs(r)) / radius)[0] }
  })
}

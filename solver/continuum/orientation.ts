import { InputError } from '../errors'
import { cross, length, orthogonalPart, plus, scaled, unit, type Vector3 } from '../fem/vector3'
import { coordinates, quantity } from '../model/fields'
import { placeOf } from '../model/place'
import type { Point } from '../model/values'
import type { Axes } from './stiffness'

export interface Orientation {
  readonly fibre?: Point
  readonly normal?: Point
  readonly angle?: number
}

/** Where the fibre and the ply's normal point unless a part says otherwise. */
export interface DefaultAxes {
  readonly fibre: 'x' | 'y' | 'z'
  readonly normal: 'x' | 'y' | 'z'
}

export const PLIES_IN_PLANE: DefaultAxes = { fibre: 'x', normal: 'z' }
/** Fibres run along the beam, in plies that are stacked along y. */
export const PLIES_ALONG_BEAM: DefaultAxes = { fibre: 'z', normal: 'y' }

export const UNIT_VECTORS = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] } as const

interface OrientationKeys {
  fibre: ReturnType<ReturnType<typeof coordinates>['optional']>
  normal: ReturnType<ReturnType<typeof coordinates>['optional']>
  angle: ReturnType<ReturnType<typeof quantity>['optional']>
}

/** The keys of a part that lay an orthotropic material. */
export function orientationKeys({ fibre, normal }: DefaultAxes): OrientationKeys {
  return {
    fibre: coordinates(
      'Fibre',
      `Direction 1 of an orthotropic material; along ${fibre} unless set.`,
      'none',
    ).optional(),
    normal: coordinates('Ply normal', `Direction 3; along ${normal} unless set.`, 'none').optional(),
    angle: quantity('angle', 'Ply angle', 'Turns the fibre anticlockwise about the ply normal.').optional(),
  }
}

export function materialAxes(part: Orientation, defaults: DefaultAxes): Axes {
  const direction = (key: 'fibre' | 'normal'): Vector3 => {
    const given = part[key] ?? UNIT_VECTORS[defaults[key]]
    if (length(given) > 0) return unit(given)
    throw new InputError(placeOf(part, key), 'The direction is zero.', 'Give it a component.')
  }
  const fibre = direction('fibre')
  let across = orthogonalPart(direction('normal'), [fibre])
  if (length(across) < 1e-6) {
    if (part.normal) {
      throw new InputError(placeOf(part, 'normal'), 'The ply normal lies along the fibre.', 'Turn one of them.')
    }
    across = cross(fibre, UNIT_VECTORS[defaults.fibre])
  }
  const normal = unit(across)
  const turn = ((part.angle ?? 0) * Math.PI) / 180
  const first = plus(scaled(fibre, Math.cos(turn)), cross(normal, fibre), Math.sin(turn))
  return [first, cross(normal, first), normal]
}

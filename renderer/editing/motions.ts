import { angleOf, dot, leftOf, minus, norm, polar, scaled, type Vec } from '../../solver/drawing/plane'
import { tidy } from './expressions'

/** A rigid motion of the plane, perhaps with a reflection: each new coordinate is `row · old + shift`. */
export interface Motion {
  readonly rows: readonly [Vec, Vec]
  readonly shift: Vec
}

export function translation(shift: Vec): Motion {
  return {
    rows: [
      [1, 0],
      [0, 1],
    ],
    shift,
  }
}

function about(fixed: Vec, rows: Motion['rows']): Motion {
  const [x, y] = minus(fixed, [dot(rows[0], fixed), dot(rows[1], fixed)])
  return { rows, shift: [tidy(x, norm(fixed)), tidy(y, norm(fixed))] }
}

export function rotation(center: Vec, radians: number): Motion {
  const first = polar(-radians)
  return about(center, [first, leftOf(first)])
}

/** In the line through the two points. */
export function reflection(a: Vec, b: Vec): Motion {
  const first = polar(2 * angleOf(minus(b, a)))
  return about(a, [first, scaled(leftOf(first), -1)])
}

export function moved({ rows, shift }: Motion, at: Vec): Vec {
  return [dot(rows[0], at) + shift[0], dot(rows[1], at) + shift[1]]
}

/** Of a direction. */
export function turned({ rows }: Motion, direction: Vec): Vec {
  return [dot(rows[0], direction), dot(rows[1], direction)]
}

export function inverse({ rows: [a, b], shift }: Motion): Motion {
  const rows = [
    [a[0], b[0]],
    [a[1], b[1]],
  ] as const
  const [x, y] = turned({ rows, shift }, shift)
  return { rows, shift: [tidy(-x, norm(shift)), tidy(-y, norm(shift))] }
}

export function mirrors({ rows: [a, b] }: Motion): boolean {
  return a[0] * b[1] - a[1] * b[0] < 0
}

export function isTranslation({ rows }: Motion): boolean {
  return rows[0][0] > 1 - 1e-14 && rows[1][1] > 1 - 1e-14
}

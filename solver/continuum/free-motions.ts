/** The rigid motions that supports leave free, found by kinematics and put into words. */
import { cross, dot, length, minus, orthogonalPart, plus, scaled, unit, type Vector3 } from '../fem/vector3'
import { denseMatrix, symmetricEigen } from '../linalg'

/** What one support can apply to a body: a force through a point, a moment, or both. */
export interface Wrench {
  readonly at: Vector3
  readonly force: Vector3
  readonly moment?: Vector3
  /** Its direction is known only to some thousandths, so a slight resistance counts as none. */
  readonly rough?: boolean
}

/** u = slide + turn × (x − centre) */
export interface RigidMotion {
  readonly slide: Vector3
  readonly turn: Vector3
  readonly centre: Vector3
}

export interface RigidBody {
  readonly centre: Vector3
  readonly size: number
  /** The motions that its model has: 0 to 2 slide along x, y and z, and 3 to 5 turn about them. */
  readonly motions: readonly number[]
}

/** A motion is free if the supports' mean square movement under it is below this. */
const FREE = 1e-12
const ROUGH_WEIGHT = 1e-7
const NOTHING: Vector3 = [0, 0, 0]

export function displacementOf({ slide, turn, centre }: RigidMotion, at: Vector3): Vector3 {
  return plus(slide, cross(turn, minus(at, centre)))
}

/** Slides first, then turns; each moves the body by about 1. */
export function freeMotions({ centre, size, motions }: RigidBody, wrenches: readonly Wrench[]): RigidMotion[] {
  const gram = new Float64Array(36)
  for (const { at, force, moment = NOTHING, rough } of wrenches) {
    const row = [...force, ...plus(moment, cross(minus(at, centre), force), 1 / size)]
    for (let i = 0; i < 36; i++)
      gram[i] += ((rough ? ROUGH_WEIGHT : 1) * row[Math.floor(i / 6)] * row[i % 6]) / wrenches.length
  }
  // In this order the echelon form starts with the turns, and its other rows are pure slides.
  const order = motions.toSorted((a, b) => Number(a < 3) - Number(b < 3))
  const matrix = Float64Array.from(order.flatMap((i) => order.map((j) => gram[6 * i + j])))
  const { values, vectors } = symmetricEigen(denseMatrix(order.length, order.length, matrix))
  const free = echelon(vectors.filter((_, k) => values[k] < FREE)).map((row) => {
    const all = [0, 1, 2, 3, 4, 5].map((motion) => row[order.indexOf(motion)] ?? 0)
    return { slide: all.slice(0, 3), turn: scaled(all.slice(3), 1 / size), centre }
  })
  const turns = ({ turn }: RigidMotion): boolean => length(turn) * size > 1e-6
  const slides = free.filter((motion) => !turns(motion)).map((motion) => ({ ...motion, turn: NOTHING }))
  return [...slides, ...free.filter(turns)]
}

/** The reduced echelon form, whose rows lie along the axes wherever they can. */
function echelon(vectors: readonly Float64Array[]): Float64Array[] {
  let rest = [...vectors]
  let done: Float64Array[] = []
  for (let column = 0; rest.length > 0 && column < vectors[0].length; column++) {
    const largest = rest.reduce((most, row) => (Math.abs(row[column]) > Math.abs(most[column]) ? row : most))
    if (Math.abs(largest[column]) < 1e-5) continue
    const pivot = largest.map((value) => value / largest[column])
    const clear = (row: Float64Array): Float64Array => row.map((value, i) => value - row[column] * pivot[i])
    rest = rest.filter((row) => row !== largest).map(clear)
    done = [...done.map(clear), pivot]
  }
  return done
}

function listed(vector: Vector3, scale: number, count: number): string {
  const shown = vector
    .slice(0, count)
    .map((value) => (Math.abs(value) < 1e-6 * scale ? 0 : Number(value.toPrecision(4))))
  return `(${shown.join(', ')})`
}

function directionName(vector: Vector3, count: number): string {
  const direction = unit(vector)
  const axis = direction.findIndex((component) => Math.abs(component) > 1 - 1e-9)
  return axis < 0 ? listed(direction, 1, count) : 'xyz'[axis]
}

/** As in "slide along x and turn about (0, 1)". Positions have `count` coordinates. */
export function describeMotions(motions: readonly RigidMotion[], size: number, count: 2 | 3): string {
  const phrases = motions.map(({ slide, turn, centre }) => {
    if (length(turn) === 0) return `slide along ${directionName(slide, count)}`
    const pivot = listed(plus(centre, cross(turn, orthogonalPart(slide, [turn])), 1 / dot(turn, turn)), size, count)
    const axis = directionName(turn, count)
    return count === 2 && axis === 'z' ? `turn about ${pivot}` : `turn about the line along ${axis} through ${pivot}`
  })
  return phrases.length === 1 ? phrases[0] : `${phrases.slice(0, -1).join(', ')} and ${phrases.at(-1)}`
}

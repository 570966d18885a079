/** Turning and mirroring what a condition, a part or a material gives along x and y. */
import { PLIES_ALONG_BEAM, PLIES_IN_PLANE, UNIT_VECTORS } from '../../solver/continuum/orientation'
import { angleOf, dot, flat, leftOf, scaled, type Vec } from '../../solver/drawing/plane'
import type { NumberInput } from '../../solver/model/fields'
import { isFields, type Fields, type SchemaNode } from '../schema/node'
import { refusal } from './entities'
import { linearSum, tidy } from './expressions'
import { LEAVE_UNTURNED, combined, isNil } from './formulas'
import { isSame, valueAt } from './keys'
import { mirrors, turned, type Motion } from './motions'
import type { Ruler } from './sketch'

/** What is positive anticlockwise; `m` only of a line load. */
const SPINS = ['mz', 'rz', 'vr']

interface Turning {
  readonly ruler: Ruler
  readonly motion: Motion
  readonly entry: Fields
  readonly properties: Readonly<Record<string, SchemaNode>>
}

function put(entry: Fields, key: string, value: unknown): void {
  if (value === undefined) delete entry[key]
  else entry[key] = value
}

export function negate(ruler: Ruler, entry: Fields, key: string, { dimension }: SchemaNode): void {
  put(entry, key, combined(ruler, [[-1, entry[key]]], dimension))
}

const keepsToAxes = ({ rows }: Motion): boolean => rows[0].some(isNil)

function requireAxes({ motion, entry }: Turning): void {
  if (!keepsToAxes(motion))
    throw refusal(`A ${String(entry.type)} that acts along x or y alone cannot stand askew.`, LEAVE_UNTURNED)
}

function turnedPair({ ruler, motion }: Turning, [x, y]: readonly unknown[], dimension?: string): unknown[] {
  return motion.rows.map(([a, b]) =>
    combined(
      ruler,
      [
        [a, x],
        [b, y],
      ],
      dimension,
    ),
  )
}

function turnedList(turning: Turning, list: readonly unknown[], dimension?: string): unknown[] {
  return [...turnedPair(turning, list, dimension), ...list.slice(2)]
}

/** A support, spring or dashpot has axes of its own. Its y axis goes to its image, so a mirror reverses its x axis. */
function turnOwnAxes({ ruler, motion, entry, properties }: Turning): void {
  const by = tidy((angleOf(scaled(leftOf(turned(motion, [0, 1])), -1)) * 180) / Math.PI, 360)
  const before = ruler.term(mirrors(motion) ? -1 : 1, (entry.angle ?? 0) as NumberInput, 'angle')
  const angle = linearSum([before], by === -180 ? 180 : by)
  put(entry, 'angle', angle || undefined)
  if (mirrors(motion) && properties.ux) negate(ruler, entry, 'ux', properties.ux)
}

function turnComponents(turning: Turning, stem: string): void {
  const { motion, entry, properties } = turning
  const keys = [`${stem}x`, `${stem}y`]
  const [x, y] = keys.map((key) => entry[key])
  if (entry.type !== 'support' && (properties.angle || entry.type === 'mass')) {
    // Stiffnesses and masses are the diagonal of a tensor, and no vector.
    if (isSame(x, y)) return
    if (properties.angle) return turnOwnAxes(turning)
    requireAxes(turning)
    if (isNil(motion.rows[0][0])) keys.forEach((key, i) => put(entry, key, i ? x : y))
    return
  }
  const holdsOne = entry.type === 'support' && (x === undefined) !== (y === undefined)
  if (properties.angle && (holdsOne || entry.angle !== undefined)) return turnOwnAxes(turning)
  if (holdsOne) requireAxes(turning)
  turnedPair(turning, [x, y], properties[keys[0]].dimension).forEach((value, i) => put(entry, keys[i], value))
}

function turnTie(turning: Turning): void {
  const { motion, entry } = turning
  const shared = [entry.dof].flat()
  if (shared.includes('ux') === shared.includes('uy')) return
  requireAxes(turning)
  const swapped = (dof: unknown): unknown => (dof === 'ux' ? 'uy' : dof === 'uy' ? 'ux' : dof)
  if (isNil(motion.rows[0][0])) entry.dof = Array.isArray(entry.dof) ? shared.map(swapped) : swapped(entry.dof)
}

/** K′ = R K Rᵀ */
function turnTensor(turning: Turning, tensor: Fields): void {
  const { ruler, motion } = turning
  const [{ xx, yy, xy, xz, yz }, dimension] = [tensor, 'power/length/temperature']
  const term = (a: Vec, b: Vec): unknown =>
    combined(
      ruler,
      [
        [a[0] * b[0], xx],
        [a[1] * b[1], yy],
        [a[0] * b[1] + a[1] * b[0], xy],
      ],
      dimension,
    )
  const [first, second] = motion.rows
  const images = [
    term(first, first),
    term(second, second),
    term(first, second),
    ...turnedPair(turning, [xz, yz], dimension),
  ]
  ;['xx', 'yy', 'xy', 'xz', 'yz'].forEach((key, i) => put(tensor, key, images[i]))
}

/** The axes of an orthotropic material, which are written out if they leave their defaults. */
function turnPlies(turning: Turning, material: unknown): void {
  const { ruler, motion, entry, properties } = turning
  const { project } = ruler
  const isOrthotropic = valueAt(project, ['materials', String(material), 'orthotropic']) !== undefined
  const defaults = project.physics.type === 'solid-beam' ? PLIES_ALONG_BEAM : PLIES_IN_PLANE
  for (const key of ['fibre', 'normal'] as const) {
    const axis = UNIT_VECTORS[defaults[key]]
    const strays = isOrthotropic && !isNil(dot(leftOf(flat(axis)), turned(motion, flat(axis))))
    const direction = entry[key] ?? (strays ? flat(axis) : undefined)
    if (Array.isArray(direction)) entry[key] = turnedList(turning, direction)
  }
  if (mirrors(motion)) negate(ruler, entry, 'angle', properties.angle)
}

function turnPart(turning: Turning, { properties = {} }: SchemaNode): void {
  const { entry } = turning
  const listIn = (key: string): Fields[] => (Array.isArray(entry[key]) ? entry[key].filter(isFields) : [])
  if (Array.isArray(entry.velocity))
    entry.velocity = turnedList(turning, entry.velocity, properties.velocity?.items?.dimension)
  for (const node of listIn('velocityNodes'))
    if (Array.isArray(node.value)) node.value = turnedList(turning, node.value, properties.velocity?.items?.dimension)
  const patches = valueAt(entry, ['method', 'patches'])
  for (const patch of Array.isArray(patches) && mirrors(turning.motion) ? patches.filter(isFields) : [])
    negate(turning.ruler, patch, 'angle', { dimension: 'angle' })
  if (!properties.fibre) return
  turnPlies(turning, entry.material)
  for (const zone of listIn('zones'))
    if ((zone.material ?? zone.fibre ?? zone.angle) !== undefined)
      turnPlies({ ...turning, entry: zone }, zone.material ?? entry.material)
}

/** Changes the entry in place. Gravity pulls as it did. */
export function turnEntry(ruler: Ruler, entry: Fields, node: SchemaNode, motion: Motion): void {
  const { properties = {} } = node
  const turning = { ruler, motion, entry, properties }
  if (entry.type === 'gravity') return
  if (entry.type === 'tie') return turnTie(turning)
  if (properties.method) return turnPart(turning, node)
  if (isFields(entry.conductivity) && 'xx' in entry.conductivity) return turnTensor(turning, entry.conductivity)
  for (const [key, field] of Object.entries(properties)) {
    const stem = key.slice(0, -1)
    if (key.endsWith('x') && properties[`${stem}y`]) turnComponents(turning, stem)
    const spins = SPINS.includes(key) || (key === 'm' && entry.type === 'line-load')
    if (spins && mirrors(motion)) negate(ruler, entry, key, field)
  }
}

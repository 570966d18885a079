/** What a view asks of one snapshot, with every choice that it leaves open made. */
import { isPlan } from '../camera'
import type { Interval } from '../colours'
import type { Display } from '../display'
import { atPhase, modulusOf, partOf, peakOf, rangeOf } from '../parts'
import type { Canvas, FieldValues, Picture, QuantityInfo, Snapshot, VectorInfo } from '../result'
import type { SolvedStudy } from '../solved'
import { boxOf, diagonalOf } from '../space'
import type { Part, View } from '../view'

export type Look = Omit<View, 'study'>

export interface Showing {
  readonly picture: Omit<Picture, 'frames'>
  readonly snapshot: Snapshot
  readonly look: Look
  readonly display: Display
  readonly symbols?: SolvedStudy['symbols']
  /** Height over width of the space for the picture; the diagrams of a level beam are flattened to fit it. */
  readonly aspect?: number
  /** ωt in radians, while a mode or a harmonic field is animated. */
  readonly phase?: number
}

export interface ShownField {
  readonly name: string
  readonly info: QuantityInfo
  readonly part: Part
  readonly title: string
  readonly unit: string
  /** From the project's units to those of `values`. */
  readonly factor: number
  readonly values: Float32Array
  /** What the colours or the diagram must span: a whole cycle while it is animated. */
  readonly span: Interval
}

/** The `quantity` of a view that shows the shape alone. */
export const NO_QUANTITY = 'none'

export const PART_LABELS: Record<Part, string> = {
  real: 'Real part',
  imaginary: 'Imaginary part',
  modulus: 'Modulus',
  phase: 'Phase',
  dB: 'Level re peak',
}

const LENGTHS_IN: Readonly<Record<string, number>> = { force: 0, moment: 1, 'force*length': 1 }

export const canvasOf = ({ picture, snapshot }: Pick<Showing, 'picture' | 'snapshot'>): Canvas =>
  snapshot.canvas ?? picture.canvas

export function quantitiesOf({ picture, snapshot }: Pick<Showing, 'picture' | 'snapshot'>): string[] {
  return Object.keys(picture.quantities).filter((name) => snapshot.fields[name])
}

export function vectorsOf({ picture, snapshot }: Pick<Showing, 'picture' | 'snapshot'>): VectorInfo[] {
  return picture.vectors.filter(({ components }) => components.some((name) => name && snapshot.fields[name]))
}

export function quantityOf(showing: Showing): string {
  const names = quantitiesOf(showing)
  const { quantity } = showing.look
  if (quantity === NO_QUANTITY || (quantity && names.includes(quantity))) return quantity
  // A deflected line tells more than the colours of one of its components.
  const deflects = !canvasOf(showing).triangles?.length && vectorsOf(showing).some((vector) => vector.displaces)
  return deflects ? NO_QUANTITY : (names[0] ?? NO_QUANTITY)
}

/** The vector that deforms the picture, if its motion can be seen from the camera. */
export function displacementOf(showing: Showing): VectorInfo | undefined {
  const vector = vectorsOf(showing).find(({ displaces }) => displaces)
  const hidden =
    isPlan(canvasOf(showing).dimension, showing.look.camera) && !vector?.components.slice(0, 2).some(Boolean)
  return hidden ? undefined : vector
}

/** The real part, unless the field is all but imaginary and would look empty. */
function partFor({ re, im }: FieldValues, look: Look): Part {
  if (!im) return look.part === 'modulus' || look.part === 'dB' ? look.part : 'real'
  return look.part ?? (peakOf(rangeOf(re)) < 0.05 * peakOf(rangeOf(im)) ? 'imaginary' : 'real')
}

/** Whether a section force is rounding error beside the others, as the moment in a truss is. */
export function isNoise(showing: Pick<Showing, 'picture' | 'snapshot'>, name: string): boolean {
  const { quantities } = showing.picture
  const forces = quantitiesOf(showing).filter(
    (key) => quantities[key].diagram && quantities[key].dimension in LENGTHS_IN,
  )
  if (!forces.includes(name)) return false
  const size = diagonalOf(boxOf(canvasOf(showing).points))
  const asForce = (key: string): number =>
    peakOf(rangeOf(modulusOf(showing.snapshot.fields[key]))) / size ** LENGTHS_IN[quantities[key].dimension]
  return asForce(name) < 1e-9 * Math.max(...forces.map(asForce))
}

export function shownField(showing: Showing): ShownField | undefined {
  const name = quantityOf(showing)
  if (name === NO_QUANTITY) return undefined
  const { picture, snapshot, look, display, phase } = showing
  const [info, field] = [picture.quantities[name], snapshot.fields[name]]
  const part = partFor(field, look)
  const ownUnit = part === 'phase' ? '°' : part === 'dB' ? 'dB' : undefined
  const factor = ownUnit ? 1 : display.factor(info.dimension)
  const gain = isNoise(showing, name) ? 0 : factor
  const named = {
    name,
    info,
    part,
    factor,
    title: field.im || part !== 'real' ? `${info.label}, ${PART_LABELS[part].toLowerCase()}` : info.label,
    unit: ownUnit ?? display.unit(info.dimension),
  }
  const values = partOf(field, part, gain)
  const range = rangeOf(values)
  if (part === 'phase') return { ...named, values, span: [-180, 180] }
  if (part === 'dB') return { ...named, values, span: [Math.min(-1, Math.max(-60, range[0])), 0] }
  if (part === 'modulus' || !(field.im || picture.motion === 'mode')) return { ...named, values, span: range }

  // A field that is nowhere negative beside a displacement, such as an equivalent stress, does not swing.
  const isComponent = picture.vectors.some(({ components }) => components.includes(name))
  const swings = field.im || range[0] < 0 || info.diagram || isComponent || !picture.vectors.some((v) => v.displaces)
  if (!swings) return { ...named, values: partOf(field, part, gain * Math.abs(Math.cos(phase ?? 0))), span: range }
  if (phase === undefined) return { ...named, values, span: [-peakOf(range), peakOf(range)] }
  const peak = peakOf(rangeOf(modulusOf(field, gain)))
  const moving = atPhase(field, phase + (part === 'imaginary' ? Math.PI / 2 : 0), gain)
  return { ...named, values: moving, span: [-peak, peak] }
}

export interface ShownVector {
  /** x, y, z at each point, at the instant that is shown. */
  readonly values: Float32Array
  /** Its amplitude at each point, and the greatest of those. */
  readonly sizes: Float32Array
  readonly peak: number
}

export function shownVector(showing: Showing, vector: VectorInfo): ShownVector {
  const fields = vector.components.map((name) => (name ? showing.snapshot.fields[name] : undefined))
  const count = canvasOf(showing).points.length / 3
  const leading = showing.snapshot.fields[quantityOf(showing)] ?? fields.findLast(Boolean)
  const lead = leading && partFor(leading, showing.look) === 'imaginary' ? Math.PI / 2 : 0
  const values = new Float32Array(3 * count)
  const squares = new Float64Array(count)
  fields.forEach((field, axis) => {
    if (!field) return
    const [now, size] = [atPhase(field, (showing.phase ?? 0) + lead), modulusOf(field)]
    for (let i = 0; i < count; i++) {
      values[3 * i + axis] = now[i] || 0
      squares[i] += (size[i] || 0) ** 2
    }
  })
  const sizes = new Float32Array(count)
  for (let i = 0; i < count; i++) sizes[i] = Math.sqrt(squares[i])
  return { values, sizes, peak: Math.sqrt(peakOf(rangeOf(squares))) }
}

/** What the models of all fields on cells have in common: parts with one method, and the domain that they make. */
import { z } from 'zod'
import { InputError, type Fault } from '../errors'
import type { Geometry } from '../geometry/geometry'
import type { CellBlock, MeshRequest } from '../mesh/mesh'
import { count, flag } from '../model/fields'
import type { Model, PartInput, PhysicsInput } from '../model/model'
import { placeOf } from '../model/place'
import type { Discretisation } from '../physics/discretisation'
import type { Analysis, MethodInfo, Problem } from '../physics/physics'
import type { QuantityInfo } from '../results/result'
import { ORIGIN, varyingValues } from '../sections/dimensions'
import { sectionArea } from '../sections/properties'
import type { Section } from '../sections/schema'
import type { Coefficient } from '../fem/coefficient'
import type { Domain } from '../fem/domain'
import { HIGHEST_ORDER, HIGHEST_ORDER_3D } from '../fem/element'
import { assignParts, requireHalfPlane, requireSurface } from '../fem/selection'

export interface FieldPart extends PartInput {
  /** On curves. */
  readonly section?: string
}

export interface FieldInput<Part extends FieldPart = FieldPart> extends PhysicsInput {
  readonly parts: readonly Part[]
  readonly axisymmetric?: boolean
}

export interface FieldMethod<P extends PhysicsInput> extends MethodInfo<P> {
  meshRequest(model: Model<P>, analysis: Analysis, geometry?: Geometry): MeshRequest | undefined
  /** What it offers beside the quantities of the physics. */
  quantities?(model: Model<P>): Record<string, QuantityInfo>
  discretise(problem: Problem<P>): Discretisation
}

type MethodSchema = MethodInfo['schema']

/** The `method` key of a part; the first is the default. */
export function methodKey([first, ...others]: readonly MethodSchema[]): z.ZodType<{ type: string }> {
  return z
    .discriminatedUnion('type', [first, ...others])
    .prefault({ type: first.shape.type.value })
    .meta({ title: 'Method', description: 'How the field is discretised; the same for every part.' })
}

export const orderKey = count('Order', `The degree of the polynomials; at most ${HIGHEST_ORDER_3D} in 3D.`, {
  min: 1,
  max: HIGHEST_ORDER,
}).prefault(2)

export const axisymmetricKey = flag(
  'Axisymmetric',
  'The regions are the half-section of a body of revolution: x is the radius and y the axis.',
).optional()

/** The one method that the model runs. */
export function methodOf<Method extends { readonly schema: MethodSchema }>(
  methods: readonly Method[],
  { physics }: Model,
): Method {
  return methods.find(({ schema }) => schema.shape.type.value === physics.parts[0]?.method.type) ?? methods[0]
}

/** What any field model may lack: a part, a material, or agreement on the method. */
export function missingFromParts({ physics: { parts }, materials }: Model): Fault[] {
  if (parts.length === 0) {
    return [
      {
        place: { key: ['physics', 'parts'] },
        cause: 'The model has no part.',
        remedy: 'Add one that gives the cells a material.',
      },
    ]
  }
  return parts.flatMap((part): Fault[] => {
    if (part.material === undefined || !Object.hasOwn(materials, part.material)) {
      return [{ place: placeOf(part, 'material'), cause: 'The part has no material.', remedy: 'Choose one.' }]
    }
    if (part.method.type === parts[0].method.type) return []
    const cause = `This part uses "${part.method.type}" and the first part "${parts[0].method.type}", but a field is solved by one method.`
    return [{ place: placeOf(part, 'method'), cause, remedy: 'Give every part the same method.' }]
  })
}

/** A fault for each of the constants that a part's material lacks. */
export function missingConstants(
  { materials }: Model,
  { material }: PartInput,
  keys: readonly string[],
  need: string,
): Fault[] {
  if (material === undefined || !Object.hasOwn(materials, material)) return []
  const given: Record<string, unknown> = materials[material]
  return keys
    .filter((key) => given[key] === undefined)
    .map((key) => ({
      place: { key: ['materials', material, key] },
      cause: `The material "${material}" has no ${key}, which ${need} needs.`,
      remedy: `Give it a value for "${key}".`,
    }))
}

const orderOf = ({ method }: PartInput): number => ('order' in method ? Number(method.order) : 1)

/** The highest `order` among the parts' methods. */
export function highestOrder({ physics }: Model): number {
  return Math.max(1, ...physics.parts.map(orderOf))
}

/** The order of the one space that all parts share. */
export function commonOrder({ model, mesh, warn }: Problem): number {
  const order = highestOrder(model)
  const { parts } = model.physics
  if (parts.some((part) => orderOf(part) !== order))
    warn(`The parts ask for different orders; all are solved with order ${order}.`)
  if (mesh.dimension < 3 || order <= HIGHEST_ORDER_3D) return order
  const place = placeOf(
    parts.find((part) => orderOf(part) === order)!,
    'method',
    'order',
  )
  throw new InputError(
    place,
    `Solid cells go up to order ${HIGHEST_ORDER_3D}.`,
    'Lower the order and refine the mesh instead.',
  )
}

/** The dimension of the cells, as far as it shows without a mesh: a mesh file is taken to be solid unless it is said not to be. */
export function dimensionOf({ geometry, mesh, physics }: Model<FieldInput>): 1 | 2 | 3 {
  if (physics.axisymmetric) return 2
  if (physics.parts.some(({ section }) => section !== undefined)) return 1
  const has = (table?: object): boolean => Object.keys(table ?? {}).length > 0
  return mesh.file || has(geometry.solids) ? 3 : has(geometry.regions) ? 2 : 1
}

/** The domain of all top cells, and the part that owns each block. */
export function domainOf<Part extends FieldPart>({
  model,
  mesh,
}: Problem<FieldInput<Part>>): { domain: Domain; parts: Map<CellBlock, Part> } {
  const { physics } = model
  const withSection = physics.parts.find(({ section }) => section !== undefined)
  if (model.mesh.file && !withSection) requireSurface(mesh)
  if (physics.axisymmetric) requireHalfPlane(mesh, { key: ['physics', 'axisymmetric'] })
  const parts = assignParts(mesh, physics.parts)
  const domain = { mesh, blocks: [...parts.keys()], axisymmetric: physics.axisymmetric }
  if (!withSection) return { domain, parts }
  if (mesh.dimension > 1) {
    throw new InputError(placeOf(withSection, 'section'), 'Only a part on curves has a section.', 'Remove it.')
  }
  const section = new Map<CellBlock, Coefficient>()
  for (const [block, part] of parts) {
    if (part.section === undefined) {
      throw new InputError(
        placeOf(part, 'section'),
        'This part has no section, although another has one.',
        'Choose one.',
      )
    }
    section.set(block, areaOf(model.sections[part.section]))
  }
  return { domain: { ...domain, section }, parts }
}

function areaOf(section: Section): Coefficient {
  if (varyingValues(section).length === 0) return sectionArea(section, ORIGIN)
  return (x, y, _z, s) => sectionArea(section, { x, y, s })
}

/** What the methods that serve only plane models have in common. */
import { InputError } from '../../errors'
import { placeOf } from '../../model/place'
import type { TransportModel, TransportPart, TransportProblem } from './schema'

const NEEDS_PLANE = 'it needs a model made of plane regions'

/** For `refuses`. Of a mesh file, only `requirePlaneMesh` can tell. */
export function refusalOfShape({ geometry, mesh }: TransportModel, part: TransportPart): string | undefined {
  const has = (table?: object): boolean => Object.keys(table ?? {}).length > 0
  const plane = part.section === undefined && (mesh.file || (has(geometry.regions) && !has(geometry.solids)))
  return plane ? undefined : NEEDS_PLANE
}

export function requirePlaneMesh({ model, mesh }: TransportProblem): void {
  if (mesh.dimension === 2) return
  const [part] = model.physics.parts
  throw new InputError(
    placeOf(part, 'method'),
    `The method "${part.method.type}" cannot serve this mesh: ${NEEDS_PLANE}.`,
    'Use "lagrange", or a mesh of triangles or quadrilaterals.',
  )
}

/** The options of the method, on which all parts must agree. */
export function commonOptions<Options>({ physics: { parts } }: TransportModel): Options {
  const first: Record<string, unknown> = parts[0].method
  for (const part of parts) {
    const own: Record<string, unknown> = part.method
    const key = Object.keys({ ...first, ...own }).find((key) => String(first[key]) !== String(own[key]))
    if (key === undefined) continue
    throw new InputError(
      placeOf(part, 'method', key),
      `This part and the first differ in "${key}", which holds for the whole field.`,
      'Give every part the same method, with the same options.',
    )
  }
  return parts[0].method as Options
}

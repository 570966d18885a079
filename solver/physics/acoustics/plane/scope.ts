/** What the methods that are built on exact waves in the plane cannot serve. */
import { InputError } from '../../../errors'
import { placeOf } from '../../../model/place'
import type { RayleighDamping } from '../../discretisation'
import type { Analysis } from '../../physics'
import { isFluid } from '../fluid'
import type { Acoustics } from '../resolve'
import type { AcousticModel, AcousticPart, AcousticProblem } from '../schema'

const NOT_PLANE = 'it needs a plane model made of regions'

/** See `MethodInfo.refuses`. */
export function refusalUnlessPlaneFluid(model: AcousticModel, part: AcousticPart): string | undefined {
  const { geometry, mesh, physics, materials } = model
  const has = (table?: object): boolean => Object.keys(table ?? {}).length > 0
  if (physics.axisymmetric || part.section !== undefined) return NOT_PLANE
  if (!mesh.file && (has(geometry.solids) || !has(geometry.regions))) return NOT_PLANE
  const material = materials[part.material ?? '']
  return material && !isFluid(material) ? 'it has no elastic parts' : undefined
}

/** Exact waves solve the equation of a uniform fluid without sources. */
export function refusalOfExactWaves(model: AcousticModel, part: AcousticPart, analysis?: Analysis): string | undefined {
  const { density, soundSpeed } = model.materials[part.material ?? ''] ?? {}
  const inCells = model.physics.conditions.find(({ type }) => type === 'source' || type === 'layer')
  const shape = refusalUnlessPlaneFluid(model, part)
  if (shape) return shape
  if ([density, soundSpeed].some((value) => value?.uses.space || value?.uses.s))
    return 'it needs a density and a speed of sound that do not vary within a material'
  if (inCells) return `it takes no "${inCells.type}" condition`
  return analysis?.frequencies?.includes(0) ? 'it has no waves at 0 Hz' : undefined
}

/** A mesh file shows its dimension only once it has been read. */
export function requirePlaneMesh({ mesh, model }: AcousticProblem): void {
  if (mesh.dimension === 2) return
  const [part] = model.physics.parts
  throw new InputError(
    placeOf(part, 'method'),
    `The method "${part.method.type}" needs a mesh of triangles or quadrilaterals.`,
    'Use a plane mesh, or "lagrange".',
  )
}

export function requirePressuresOnSides({ pressures, problem }: Acoustics): void {
  const inside = pressures.find(({ patches }) => patches.some(({ shape, inner }) => shape !== 'line' || inner))
  if (!inside) return
  throw new InputError(
    { ...inside.value.re.place, names: inside.on },
    `The method "${problem.model.physics.parts[0].method.type}" holds the pressure on outer sides only.`,
    'Draw a void there and name its sides, or use "lagrange".',
  )
}

export function requireNoDamping({ problem }: Acoustics, damping?: RayleighDamping): void {
  if (!damping?.mass && !damping?.stiffness) return
  throw new InputError(
    { key: ['studies'] },
    `The method "${problem.model.physics.parts[0].method.type}" has no mass or stiffness matrix for "damping" to scale.`,
    'Remove it, or use "lagrange".',
  )
}

/** Refuses parts that disagree on options which hold for the whole model. */
export function refusalOfMixedOptions(
  { physics }: AcousticModel,
  part: AcousticPart,
  keys: readonly string[],
): string | undefined {
  const [first] = physics.parts
  if (first.method.type !== part.method.type) return undefined
  const given = ({ method }: AcousticPart, key: string): string => JSON.stringify(Reflect.get(method, key))
  const key = keys.find((name) => given(first, name) !== given(part, name))
  return key && `its option "${key}" must be the same in every part`
}

/** What a plate's supports hold, among the components w, θx and θy. */
import type { Hold } from '../../continuum/holds'
import type { RigidKinematics } from '../../continuum/loose-body'
import { displacementOf } from '../../continuum/free-motions'
import { UNIT_VECTORS } from '../../continuum/orientation'
import type { ValuedRestraint } from '../../continuum/prescribed'
import type { Domain, Patch } from '../../fem/domain'
import { cellOf } from '../../fem/domain'
import { select, selectOuterSides } from '../../fem/selection'
import type { Space } from '../../fem/space'
import { placeOf } from '../../model/place'
import type { Condition } from './conditions'
import type { ElementSet } from './element'

export interface PlateRestraint extends ValuedRestraint {
  /** It is the twist of a hard simple support. */
  readonly twist?: boolean
}

const COMPONENTS = { w: UNIT_VECTORS.x, thetax: UNIT_VECTORS.y, thetay: UNIT_VECTORS.z }

export const PLATE_KINEMATICS: RigidKinematics = {
  motions: [2, 3, 4],
  wrenchOf: ({ at, direction: [w, thetax, thetay] }) => ({ at, force: [0, 0, w], moment: [thetay, -thetax, 0] }),
  componentsOf: (motion, at) => [displacementOf(motion, at)[2], -motion.turn[1], motion.turn[0]],
}

export function restraintsOf(domain: Domain, condition: Condition): PlateRestraint[] {
  const on = (): Patch[] => select(domain, condition.on!, ['sides', 'points'], placeOf(condition, 'on'))
  switch (condition.type) {
    case 'clamped':
      return Object.values(COMPONENTS).map((direction) => ({ condition, patches: on(), direction }))
    case 'simple': {
      const deflection = { condition, patches: on(), direction: COMPONENTS.w }
      if (condition.soft) return [deflection]
      const patches = deflection.patches.filter(({ shape }) => shape === 'line')
      return [deflection, { condition, patches, direction: ([nx, ny]) => [0, -ny, nx], twist: true }]
    }
    case 'symmetry': {
      const patches = selectOuterSides(domain, condition.on, placeOf(condition, 'on'))
      return [{ condition, patches, direction: ([nx, ny]) => [0, nx, ny] }]
    }
    case 'support':
      return (['w', 'thetax', 'thetay'] as const).flatMap((key) => {
        const value = condition[key]
        return value ? [{ condition, patches: on(), direction: COMPONENTS[key], value, scaling: condition }] : []
      })
    default:
      return []
  }
}

/** The nodes at the ends of each edge among the patches. */
export function edgeNodes(space: Space, patches: readonly Patch[]): [number, number][] {
  return patches.flatMap((patch) =>
    Array.from({ length: patch.shape === 'line' ? patch.count : 0 }, (_, piece): [number, number] => {
      const nodes = cornerNodes(space, patch, cellOf(patch, piece))
      return [nodes[patch.corners![0]], nodes[patch.corners![1]]]
    }),
  )
}

/** Anticlockwise, whereas the space lists them row by row. */
export function cornerNodes(space: Space, { block }: Pick<Patch, 'block'>, cell: number): number[] {
  const nodes = space.nodesOf(block)
  return [0, 1, 3, 2].map((i) => nodes[4 * cell + i])
}

/** A further node that would move a supported edge between its corners is held as its corner is, at 0. */
export function holdsBetweenCorners(
  space: Space,
  { furtherNodes, movingEdge }: ElementSet,
  holds: readonly Hold<PlateRestraint>[],
): Hold<PlateRestraint>[] {
  if (furtherNodes.length === 0) return []
  return [...new Set(holds.map(({ source }) => source))].flatMap((source) => {
    const still = { patches: [], direction: source.direction }
    return edgeNodes(space, source.patches)
      .flatMap(([a, b]) => movingEdge(a, b))
      .flatMap((node) =>
        holds
          .filter((hold) => hold.source === source && hold.node === furtherNodes[node - space.nodeCount])
          .map((hold) => ({ ...hold, node, source: still, named: undefined })),
      )
  })
}

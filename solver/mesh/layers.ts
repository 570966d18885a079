import type { MeshPlan } from './plan'
import { SizeField, type SizeSource } from './size-field'
import { evenSteps, gradedSteps } from './spacing'

/** The height of the cells in each layer of a solid model; infinite in an empty one. */
export function layerSizes({ geometry: { solids }, local, size }: MeshPlan): number[] {
  if (!solids) return []
  const sizes = solids.levels.slice(1).map(() => Infinity)
  solids.volumes.forEach(({ layer }, i) => (sizes[layer] = Math.min(sizes[layer], local.sizes.volume.get(i) ?? size)))
  solids.walls.forEach(({ layer }, i) => (sizes[layer] = Math.min(sizes[layer], local.sizes.wall.get(i) ?? Infinity)))
  return sizes
}

/** The size at a height within a layer, graded away from the finer layers, ends and points. */
export function heightSizes(plan: MeshPlan): (layer: number, z: number) => number {
  const { levels, caps, points } = plan.geometry.solids!
  const { local } = plan
  const sizes = layerSizes(plan)
  const source = (level: number, size: number): SizeSource => ({ at: [0, 0, levels[level]], size })
  const sources = [
    ...[...local.sizes.cap].map(([cap, size]) => source(caps[cap].level, size)),
    ...[...local.sizes['solid-point']].map(([point, size]) => source(points[point].level, size)),
    ...sizes.flatMap((size, layer) => [source(layer, size), source(layer + 1, size)]),
  ]
  const field = new SizeField(sources, plan.growth)
  return (layer, z) => field.at(sizes[layer], 0, 0, z)
}

/** For each layer the z of its sheets of nodes, from its bottom to its top. */
export function divideLayers(plan: MeshPlan): number[][] {
  const { levels } = plan.geometry.solids!
  const sizeAt = heightSizes(plan)
  return layerSizes(plan).map((size, layer) => {
    const [bottom, height] = [levels[layer], levels[layer + 1] - levels[layer]]
    const count = size === Infinity ? 1 : plan.local.layerCounts.get(layer)?.count
    const steps = count ? evenSteps(count) : gradedSteps((s) => sizeAt(layer, bottom + s * height) / height)
    return steps.map((s) => (s === 1 ? levels[layer + 1] : bottom + s * height))
  })
}

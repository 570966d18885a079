import type { MeshPlan } from './plan'
import { SizeField, type SizeSource } from './size-field'
import { cellsIn, evenSteps, gradedSteps } from './spacing'

/** The height of the cells in each layer of a solid model; infinite in an empty one. */
export function layerSizes({ geometry: { solids }, local, size }: MeshPlan): number[] {
  if (!solids) return []
  const sizes = solids.levels.slice(1).map(() => Infinity)
  solids.volumes.forEach(({ layer }, i) => (sizes[layer] = Math.min(sizes[layer], local.sizes.volume.get(i) ?? size)))
  solids.walls.forEach(({ layer }, i) => (sizes[layer] = Math.min(sizes[layer], local.sizes.wall.get(i) ?? Infinity)))
  return sizes
}

/** For each layer the z of its sheets of nodes, from its bottom to its top. */
export function divideLayers(plan: MeshPlan): number[][] {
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
  return sizes.map((size, layer) => {
    const [bottom, height] = [levels[layer], levels[layer + 1] - levels[layer]]
    const isEven = !local.hasSizes || size === Infinity
    const count = local.layerCounts.get(layer)?.count ?? (isEven ? cellsIn(height, size) : 0)
    const steps = count ? evenSteps(count) : gradedSteps((s) => field.at(size, 0, 0, bottom + s * height) / height)
    return steps.map((s) => (s === 1 ? levels[layer + 1] : bottom + s * height))
  })
}

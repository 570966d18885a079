/** Which drawn curves are cracks. */
import type { Edge, Geometry } from '../geometry/geometry'
import type { Model } from '../model/model'
import type { Problem } from '../physics/physics'

/** The edges inside the body that are drawn as curves, bound no region and carry no condition. */
export function crackEdges({ physics }: Model, { edges, outlines, dimension }: Geometry): Edge[] {
  if (dimension !== 2) return []
  const sides = new Set(outlines.flatMap((outline) => outline.sides.map(({ curve }) => curve)))
  const loaded = new Set(physics.conditions.flatMap((condition) => (condition as { on?: string[] }).on ?? []))
  return edges.filter(
    ({ left, right, spans, names }) =>
      left >= 0 &&
      right >= 0 &&
      spans.some(({ curve }) => !sides.has(curve)) &&
      !names.some((name) => loaded.has(name)),
  )
}

/** For a method whose field is continuous across every curve, in the study where others would cut it there. */
export function warnOfUncutCracks({ model, geometry, analysis, warn }: Problem): void {
  const [crack] = geometry && analysis.type === 'transient' ? crackEdges(model, geometry) : []
  if (!crack) return
  warn(
    `With this method the curve "${crack.names[0]}" is only a line of the mesh, and waves pass through it. ` +
      'For a crack, use "fictitious-domain" or "arlequin".',
  )
}

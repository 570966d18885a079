/** A section drawn fibre by fibre. Only heights matter in plane bending, so the widths are laid out from the middle. */
import type { Inset, QuantityInfo } from '../../../results/result'
import type { FibreSection } from './fibre-section'

const QUANTITIES: Record<string, QuantityInfo> = {
  stress: { label: 'Fibre stress', dimension: 'pressure', convention: 'Tension is positive; the top is towards +n.' },
  solid: { label: 'Stress without the bars', dimension: 'pressure', convention: 'Tension is positive.' },
  strain: { label: 'Fibre strain', dimension: 'none' },
  inelastic: { label: 'Inelastic strain', dimension: 'none', convention: 'The strain less the stress over E.' },
}

export function stressMap(title: string, section: FibreSection): Inset {
  const [points, triangles, stress, solid, strain, inelastic]: number[][] = [[], [], [], [], [], []]
  const laid: { from: number; to: number; half: number }[] = []
  for (const { fibres, from, to, area, y } of section.fibreGroups()) {
    for (let i = 0; i < y.length; i++) {
      // A bar is drawn as two squares beside the solid parts.
      const side = Math.sqrt(area[i] / 2)
      const [low, high] = to[i] > from[i] ? [from[i], to[i]] : [y[i] - side / 2, y[i] + side / 2]
      const beside = laid.filter((other) => other.from <= y[i] && y[i] < other.to)
      const inner = Math.max(0, ...beside.map(({ half }) => half)) + (to[i] > from[i] ? 0 : side / 4)
      const outer = inner + area[i] / (2 * (high - low))
      laid.push({ from: low, to: high, half: outer })
      for (const [left, right] of inner
        ? [
            [-outer, -inner],
            [inner, outer],
          ]
        : [[-outer, outer]]) {
        const first = points.length / 3
        points.push(left, low, 0, right, low, 0, right, high, 0, left, high, 0)
        triangles.push(...[0, 1, 2, 0, 2, 3].map((corner) => first + corner))
        for (let corner = 0; corner < 4; corner++) {
          stress.push(fibres.stress[i])
          solid.push(to[i] > from[i] ? fibres.stress[i] : NaN)
          strain.push(fibres.strain[i])
          inelastic.push(fibres.strain[i] - fibres.stress[i] / fibres.E)
        }
      }
    }
  }
  const fields = Object.entries({ stress, solid, strain, inelastic }).map(([name, values]) => [
    name,
    { re: Float32Array.from(values) },
  ])
  return {
    title,
    canvas: { dimension: 2, points: Float32Array.from(points), triangles: Uint32Array.from(triangles) },
    quantities: QUANTITIES,
    fields: Object.fromEntries(fields),
  }
}

import { formatPoint } from '../../../geometry/plane'
import type { Chart, Series } from '../../../results/result'
import type { Band } from '../model/cross-section'
import type { Structure } from '../structure/structure'
import type { Samples } from './canvas'
import { elementAt, spotsOf } from './probes'
import { REACTIONS } from './quantities'
import type { Reading } from './reading'

const POINTS_A_PLY = 5
const MOST_CHARTS = 12

/** Stresses through the depth of a laminate: where they are greatest, and at the position of each output. */
export function plyCharts(
  structure: Structure,
  { element, s }: Samples,
  { sMax, sMin }: Record<string, Float64Array>,
  reading: Reading,
): Chart[] {
  const { model, elements } = structure
  if (!Object.values(model.sections).some(({ shape }) => shape === 'laminate')) return []
  const laminated = (index: number, s: number): boolean => {
    const { member } = elements[index].element
    return member.section(member.station(s)).input.shape === 'laminate'
  }
  let [worst, greatest] = [-1, 0]
  for (let i = 0; i < s.length; i++) {
    const stress = Math.max(sMax[i], -sMin[i])
    if (stress > greatest * (1 + 1e-9) && laminated(element[i], s[i])) [worst, greatest] = [i, stress]
  }
  const stations = Object.values(model.outputs)
    .filter(({ at, quantity }) => at !== undefined && !(quantity in REACTIONS))
    .map((output) => ({ ...elementAt(structure, spotsOf(structure, output)[0]), note: '' }))
  if (worst >= 0) stations.unshift({ index: element[worst], s: s[worst], note: ', where they are greatest' })
  const charts = new Map<string, Chart>()
  for (const { index, s, note } of stations.filter(({ index, s }) => laminated(index, s))) {
    const { member } = elements[index].element
    const [x, y] = member.path.point(s).map((value) => (Math.abs(value) < 1e-9 * structure.layout.size ? 0 : value))
    const where = `"${member.name}" at ${formatPoint([x, y, 0])}`
    if (!charts.has(where)) charts.set(where, plyChart(`Ply stresses of ${where}${note}`, reading, index, s))
  }
  return [...charts.values()].slice(0, MOST_CHARTS)
}

function plyChart(title: string, reading: Reading, index: number, s: number): Chart {
  const stresses = reading.stresses(index, s)
  const points = stresses.section.bands
    .toSorted((a, b) => a.y - b.y)
    .flatMap((band) =>
      Array.from({ length: POINTS_A_PLY }, (_, i) => ({
        band,
        y: band.from + ((band.to - band.from) * i) / (POINTS_A_PLY - 1),
      })),
    )
  const series = (label: string, stress: (band: Band, y: number) => number): Series => ({
    label,
    x: points.map(({ y }) => y),
    y: points.map(({ band, y }) => stress(band, y)),
  })
  return {
    title,
    x: { label: 'Height above the axis, along n', dimension: 'length' },
    y: { label: 'Stress', dimension: 'pressure' },
    series: [
      series('Axial', (band, y) => stresses.axial(band, y)),
      series('Shear', (band, y) => stresses.plyShear(band, y)),
    ],
    bands: stresses.section.bands.slice(0, 1).map(({ from, to }) => ({ label: 'First ply', from, to })),
  }
}

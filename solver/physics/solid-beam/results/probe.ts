import { InputError } from '../../../errors'
import { cellPatch, sidePatches } from '../../../fem/domain'
import { findExtreme } from '../../../fem/extremes'
import { Prober, integrate } from '../../../fem/probe'
import { selectBlocks } from '../../../fem/selection'
import { gaussLegendre } from '../../../maths/gauss'
import { blocksNamed } from '../../../mesh/select'
import type { Output } from '../../../model/output'
import { placeOf } from '../../../model/place'
import type { Probe } from '../../discretisation'
import type { Beam } from '../beam'
import { sliceFields, type Slices } from './slice'

/** The degree that a section is searched and integrated with. */
const SECTION_DEGREE = 8

/** A name stands for all that it sweeps along the beam. `ends` are those of the elements. */
export function probeBeam(beam: Beam, ends: readonly number[], output: Output): Probe<Slices> {
  if (output.at === undefined) return reduction(beam, ends, output)
  const on = output.on && selectBlocks(beam.domain.mesh, output.on, ['cells'], placeOf(output, 'on'))
  const { z, segment, point } = beam.locate(output.at, placeOf(output, 'at'), on)
  const field = sliceFields(segment)[output.quantity]
  const [re, im] = [new Float64Array(1), new Float64Array(1)]
  return (state) => {
    field.evaluate(state.sliceAt(z, segment), point, re, im)
    return [re[0], 0]
  }
}

function reduction(beam: Beam, ends: readonly number[], output: Output): Probe<Slices> {
  const { reduce, quantity } = output
  if (reduce === 'integral') {
    throw new InputError(placeOf(output, 'reduce'), 'A solid beam has no integrals.', 'Use "mean", "max" or "min".')
  }
  const { mesh } = beam.domain
  const named = new Prober(beam.domain, SECTION_DEGREE).piecesOf(output)
  const { points, weights } = gaussLegendre(3)
  const elements = beam.segments.flatMap((segment) => {
    const patches = blocksNamed(mesh, output.over!).flatMap((block) => {
      if (!named.some((patch) => patch.named === block)) return []
      if (beam.domain.blocks.includes(block)) return segment.solids.has(block) ? [cellPatch(block)] : []
      return sidePatches(segment.domain, block)
    })
    const field = sliceFields(segment)[quantity]
    const own = ends.slice(1).map((to, i) => ({ from: ends[i], to, segment, patches, field }))
    return patches.length
      ? own.filter(({ from, to }) => from + to > 2 * segment.from && from + to < 2 * segment.to)
      : []
  })
  return (state) => {
    if (reduce === 'mean') {
      let [sum, measure] = [0, 0]
      for (const { from, to, segment, patches, field } of elements) {
        points.forEach((t, q) => {
          const slice = state.sliceAt(from + t * (to - from), segment)
          const across = integrate(segment.domain, patches, 2 * SECTION_DEGREE, field, slice)
          sum += weights[q] * (to - from) * across.re
          measure += weights[q] * (to - from) * across.measure
        })
      }
      return [sum / measure, 0]
    }
    const sign = reduce === 'max' ? 1 : -1
    const extremeIn = ({ from, to, segment, patches, field }: (typeof elements)[number], steps: number): number => {
      // The last station stays just inside, so that it is read from this element.
      const stations = Array.from({ length: steps + 1 }, (_, k) => from + ((to - from) * k * (1 - 1e-8)) / steps)
      const across = (z: number): number =>
        sign * findExtreme(segment.domain, patches, SECTION_DEGREE, field, state.sliceAt(z, segment), reduce!)[0]
      return Math.max(...stations.map(across))
    }
    const ranked = elements.map((element) => ({ element, best: extremeIn(element, 1) })).sort((a, b) => b.best - a.best)
    return [sign * Math.max(...ranked.slice(0, 3).map(({ element }) => extremeIn(element, 12))), 0]
  }
}

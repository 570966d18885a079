import { fieldsNamed } from '../../../continuum/fields'
import { InputError } from '../../../errors'
import { FieldSampler } from '../../../fem/sampler'
import { cellCount } from '../../../mesh/topology'
import { placeOf } from '../../../model/place'
import type { Canvas, Inset, QuantityInfo, Snapshot } from '../../../results/result'
import type { Sampler } from '../../discretisation'
import type { Beam, Segment } from '../beam'
import { beamQuantities } from '../quantities'
import type { SolidBeamModel } from '../schema'
import { bodyCanvas } from './body'
import { lineCharts, sitesAlong, type Line } from './lines'
import { sliceFields, type Slice, type Slices } from './slice'

/** About how many small squares a section is drawn with, in the body and in a map of its own. */
const SQUARES = { body: 300, map: 2500 }
/** The body is drawn at between this many stations and twice as many. */
const STATIONS = 40

/** The body, the maps of its sections, and the plots along lines. */
export class BeamSampler implements Sampler<Slices> {
  readonly canvas: Canvas
  private readonly quantities: Readonly<Record<string, QuantityInfo>>
  private readonly prisms: readonly { segment: Segment; sampler: FieldSampler<Slice>; stations: number[] }[]
  private readonly stations: readonly number[]
  private readonly lines: readonly { line: Line; sites: ReturnType<typeof sitesAlong> }[]

  /** `ends` are those of the elements. */
  constructor(
    model: SolidBeamModel,
    private readonly beam: Beam,
    ends: readonly number[],
    centroid: readonly number[],
  ) {
    const { stations = [beam.length / 2], lines } = model.physics
    this.quantities = Object.fromEntries(Object.entries(beamQuantities(model)).filter(([, info]) => !info.outputOnly))
    this.prisms = beam.segments.map((segment) => ({
      segment,
      sampler: this.samplerOf(segment, SQUARES.body),
      stations: drawnStations(segment, ends),
    }))
    this.canvas = bodyCanvas(
      this.prisms.map(({ sampler, stations: drawn }) => ({ section: sampler.canvas, stations: drawn })),
    )
    this.stations = stations.map((z, i) => beam.station(z, placeOf(stations, i)))
    const heights = beam.domain.mesh.coordinates.filter((_, i) => i % 3 === 1).sort()
    const through = (z: number): Line => ({
      from: [centroid[0], heights[0], z],
      to: [centroid[0], heights.at(-1)!, z],
      place: {},
    })
    const wanted = lines?.map((line) => ({ ...line, place: placeOf(line) })) ?? this.stations.map(through)
    const found = wanted.map((line) => ({ line, sites: sitesAlong(beam, line) }))
    const astray = lines && found.find(({ sites }) => sites.length === 0)
    if (astray) throw new InputError(astray.line.place, 'The line misses the body.', 'Move it into the beam.')
    this.lines = found.filter(({ sites }) => sites.length)
  }

  sample(state: Slices): Snapshot {
    const count = this.canvas.points.length / 3
    const fields = Object.fromEntries(
      Object.keys(this.quantities).map((name) => [name, { re: new Float32Array(count) }]),
    )
    let first = 0
    for (const { segment, sampler, stations } of this.prisms) {
      for (const z of stations) {
        const across = sampler.sample(state.sliceAt(z, segment)).fields
        for (const name of Object.keys(fields)) fields[name].re.set(across[name].re, first)
        first += sampler.canvas.points.length / 3
      }
    }
    return {
      fields,
      insets: this.stations.map((z) => this.mapAt(z, state)),
      charts: this.lines.flatMap(({ line, sites }) => lineCharts(line, sites, state, 's11' in this.quantities)),
    }
  }

  private mapAt(z: number, state: Slices): Inset {
    const [segment] = this.beam.segmentsAt(z)
    const sampler = this.samplerOf(segment, SQUARES.map)
    const { fields } = sampler.sample(state.sliceAt(z, segment))
    return {
      title: `Section at z = ${Number(z.toPrecision(6))}`,
      canvas: sampler.canvas,
      quantities: this.quantities,
      fields,
    }
  }

  private samplerOf(segment: Segment, squares: number): FieldSampler<Slice> {
    const cells = segment.domain.blocks.reduce((sum, block) => sum + cellCount(block), 0)
    return new FieldSampler(segment.domain, fieldsNamed(sliceFields(segment), this.quantities), {
      divisions: Math.max(2, Math.round(Math.sqrt(squares / cells))),
      groupOf: (block) => segment.solids.get(block),
    })
  }
}

/** The ends of the elements, with more between them if they are few, or some left out if they are many. */
function drawnStations({ from, to }: Segment, ends: readonly number[]): number[] {
  const own = [from, ...ends.filter((z) => z > from && z < to), to]
  const between = Math.ceil(STATIONS / (ends.length - 1))
  const every = Math.max(1, Math.floor((ends.length - 1) / STATIONS))
  const all = own
    .slice(1)
    .flatMap((end, i) => Array.from({ length: between }, (_, k) => own[i] + ((end - own[i]) * k) / between))
  return [...all.filter((_, i) => i % every === 0), to]
}

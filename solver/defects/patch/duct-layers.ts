/** The background and the patches of a straight duct. */
import { InputError } from '../../errors'
import { distance, dot, minus, plus } from '../../geometry/plane'
import type { CellBlock, Mesh, MeshRequest } from '../../mesh/mesh'
import { topBlocks } from '../../mesh/select'
import { cellCount } from '../../mesh/topology'
import { placeOf } from '../../model/place'
import type { Point } from '../../model/values'
import type { Problem } from '../../physics/physics'
import { entriesNamed, partOf } from './defects'
import { RIM, listed, rounded, vertexAt, type LaidPatch, type Layers } from './layers'
import { meshFor } from './meshes'
import type { ArlequinOptions, PatchOptions } from './options'

/** The cells of one curve between two joints, with the distances of its first and last vertex along the duct. */
interface Run {
  readonly block: CellBlock
  readonly ends: readonly [number, number]
}

interface Stretch extends Run {
  readonly from: number
  readonly to: number
  readonly count: number
}

const low = ({ ends }: Run): number => Math.min(...ends)
const high = ({ ends }: Run): number => Math.max(...ends)
const stepOf = (run: Run): number => (high(run) - low(run)) / cellCount(run.block)

class DuctLayout {
  private readonly mesh: Mesh
  private readonly origin: Point
  private readonly axis: Point
  private readonly tolerance: number
  /** In order along the duct. A curve that a moved patch holds gives its place to its neighbour. */
  private runs: Run[]

  constructor(
    private readonly problem: Problem,
    private readonly options: ArlequinOptions,
    request: MeshRequest,
  ) {
    const { model, geometry } = problem
    const { path } = geometry!.edges[0]
    this.origin = path.point(0)
    this.axis = path.tangent(0)
    this.tolerance = geometry!.tolerance
    this.mesh = meshFor(problem, { kind: 'background', drawing: model.geometry, settings: model.mesh, request })
    this.runs = topBlocks(this.mesh)
      .map((block): Run => ({ block, ends: [this.along(block.vertices[0]), this.along(block.vertices.at(-1)!)] }))
      .sort((a, b) => low(a) - low(b))
    const isStraight = geometry!.edges.every((edge) => [0, 0.3, 1].every((s) => this.isOnAxis(edge.path.point(s))))
    if (isStraight && this.runs.slice(1).every((run, i) => low(run) - high(this.runs[i]) <= this.tolerance)) return
    throw new InputError({ key: ['geometry'] }, '"arlequin" needs one straight, unbroken duct.', 'Use "lagrange".')
  }

  lay(): Layers {
    const wanted = this.options.patches ?? this.inclusions()
    const held = wanted.map((given) => this.runsHeldBy(given))
    wanted.forEach((given, i) => given.position && this.vacate(held[i], given))
    const patches = wanted.map((given, i) => this.layPatch(given, held[i]))
    const isHeld = ({ vertices }: CellBlock): boolean => held.some((runs) => this.isWithin(runs, vertices[0]))
    const points = this.mesh.blocks.filter((block) => block.shape === 'point' && !isHeld(block))
    const blocks = this.runs.map(({ block }) => block)
    return { background: { ...this.mesh, blocks: [...blocks, ...points] }, patches }
  }

  private along(vertex: number): number {
    return dot(minus(vertexAt(this.mesh, vertex), this.origin), this.axis)
  }

  private pointAt(along: number): Point {
    return plus(this.origin, this.axis, along)
  }

  private isOnAxis(point: Point): boolean {
    return distance(point, this.pointAt(dot(minus(point, this.origin), this.axis))) <= this.tolerance
  }

  private isWithin(runs: readonly Run[], vertex: number): boolean {
    return (
      this.along(vertex) >= low(runs[0]) - this.tolerance && this.along(vertex) <= high(runs.at(-1)!) + this.tolerance
    )
  }

  /** The curves of another material between two longer ones of one material, with room for a patch. */
  private inclusions(): PatchOptions[] {
    const materialOf = ({ block }: Run): string | undefined => partOf(this.problem.model, block.names)?.material
    return this.runs.slice(1, -1).flatMap((run, i) => {
      const beside = [this.runs[i], this.runs[i + 2]]
      const room = Math.max(high(run) - low(run), 2 * this.sizesOf({}, beside).safeMargin)
      const fits = beside.every(
        (other) => high(other) - low(other) > room && materialOf(other) === materialOf(beside[0]),
      )
      return fits && materialOf(run) !== materialOf(beside[0]) ? [{ holds: [run.block.names[0]] }] : []
    })
  }

  private runsHeldBy(given: PatchOptions): Run[] {
    if (given.angle) throw new InputError(placeOf(given, 'angle'), 'A patch cannot turn in a duct.', 'Remove "angle".')
    const { geometry } = this.problem.model
    const entries = this.options.patches ? entriesNamed(geometry, given.holds, placeOf(given, 'holds')) : given.holds
    const isHeld = ({ block }: Run): boolean => block.names.some((name) => entries.includes(name))
    return this.runs.slice(this.runs.findIndex(isHeld), this.runs.findLastIndex(isHeld) + 1)
  }

  private vacate(held: readonly Run[], given: PatchOptions): void {
    const [before, after] = [this.runs[this.runs.indexOf(held[0]) - 1], this.runs[this.runs.indexOf(held.at(-1)!) + 1]]
    const [first, second] = [before, after].map((run) => run && partOf(this.problem.model, run.block.names))
    if (!first || first.material !== second?.material || !this.isOnAxis(given.position!)) {
      throw new InputError(
        placeOf(given, 'position'),
        'A patch moves only along the duct, and only from between two curves of one material.',
        'Remove "position", or put it on the duct.',
      )
    }
    const { names, spans } = before.block
    const atJoint = before.ends[0] < before.ends[1] ? -1 : 0
    this.runs = this.runs.map((run) => {
      if (!held.includes(run)) return run
      const continued = spans?.map(({ curve, s }) => ({ curve, s: run.block.spans![0].s.map(() => s.at(atJoint)!) }))
      return { ...run, block: { ...run.block, names, spans: continued } }
    })
  }

  private sizesOf(
    given: Partial<PatchOptions>,
    beside: readonly Run[],
  ): { cellSize: number; size: number; safeMargin: number } {
    const cellSize = Math.max(...beside.map(stepOf))
    const size = given.size ? given.size / (this.problem.model.mesh.refine ?? 1) : cellSize / 2
    const { clearance = 0, band = 0 } = this.options
    return {
      cellSize,
      size,
      safeMargin: clearance + 1.5 * cellSize + Math.max(band, cellSize) + Math.max(band, 1.5 * size),
    }
  }

  private layPatch(given: PatchOptions, held: readonly Run[]): LaidPatch {
    const { runs, tolerance } = this
    const middle = (low(held[0]) + high(held.at(-1)!)) / 2
    const shift = given.position ? dot(minus(given.position, this.origin), this.axis) - middle : 0
    const [start, end] = [low(held[0]) + shift, high(held.at(-1)!) + shift]
    const beside = runs.filter((run) =>
      [start - 2 * tolerance, end + 2 * tolerance].some((at) => low(run) <= at && at <= high(run)),
    )
    const { cellSize, size, safeMargin } = this.sizesOf(given, beside.length ? beside : runs)
    const margin = given.margin ?? safeMargin
    const place = { ...placeOf(this.options.patches ? given : this.options), names: given.holds }
    const [first, last] = [low(runs[0]), high(runs.at(-1)!)]
    const opens = [Math.abs(start - first) > tolerance || shift !== 0, Math.abs(end - last) > tolerance || shift !== 0]
    const [from, to] = [opens[0] ? start - margin : start, opens[1] ? end + margin : end]
    if ((opens[0] && from <= first) || (opens[1] && to >= last)) {
      const cause = `The patch round ${listed(given.holds)} reaches ${rounded(margin)} beyond it, and so leaves the duct.`
      throw new InputError(place, cause, 'Move it, refine the mesh, or let it hold the end of the duct too.')
    }
    const cut = (run: Run, a: number, b: number): Stretch[] => {
      const [lower, upper] = [Math.max(a, low(run)), Math.min(b, high(run))]
      const count = Math.max(1, Math.round((upper - lower) / size))
      return upper - lower > tolerance ? [{ ...run, from: lower, to: upper, count }] : []
    }
    const own = held.flatMap(({ block, ends }) => {
      const sized = this.problem.model.mesh.local?.some(({ on }) => on.some((name) => block.names.includes(name)))
      const [stretch] = cut({ block, ends: [ends[0] + shift, ends[1] + shift] }, start, end)
      return sized ? { ...stretch, count: cellCount(block) } : stretch
    })
    const stretches = [
      ...runs.flatMap((run) => cut(run, from, start)),
      ...own,
      ...runs.flatMap((run) => cut(run, end, to)),
    ]
    const { clearance = 0 } = this.options
    return {
      mesh: this.meshOf(stretches, opens, held, shift),
      outline: [this.pointAt(from), this.pointAt(to)],
      core: [this.pointAt(start - clearance), this.pointAt(end + clearance)],
      holds: given.holds,
      margin,
      safeMargin,
      cellSize,
      place,
    }
  }

  private meshOf(stretches: readonly Stretch[], opens: readonly boolean[], held: readonly Run[], shift: number): Mesh {
    const stations = [stretches[0].from]
    const lines = stretches.map(({ block, ends, from, to, count }): CellBlock => {
      const first = stations.length - 1
      for (let i = 1; i <= count; i++) stations.push(from + ((to - from) * i) / count)
      const vertices = new Int32Array(2 * count).map((_, i) => first + ((i + 1) >> 1))
      if (ends[0] > ends[1]) vertices.reverse()
      const shares = Float64Array.from(vertices, (vertex) => (stations[vertex] - ends[0]) / (ends[1] - ends[0]))
      const spans = block.spans?.map(({ curve, s }) => ({
        curve,
        s: shares.map((share) => s[0] + share * (s.at(-1)! - s[0])),
      }))
      return { shape: 'line', vertices, names: block.names, spans }
    })
    const named = this.mesh.blocks
      .filter(({ shape, vertices }) => shape === 'point' && this.isWithin(held, vertices[0]))
      .map((block) => {
        const at = this.along(block.vertices[0]) + shift
        return { ...block, vertices: Int32Array.of(stations.findIndex((station) => station >= at - this.tolerance)) }
      })
    const rim = Int32Array.from([0, stations.length - 1].filter((_, end) => opens[end]))
    const coordinates = Float64Array.from(stations.flatMap((station) => this.pointAt(station)))
    const rims: CellBlock[] = rim.length ? [{ shape: 'point', vertices: rim, names: [RIM] }] : []
    return { ...this.mesh, coordinates, blocks: [...lines, ...named, ...rims] }
  }
}

export function ductLayers(problem: Problem, options: ArlequinOptions, request: MeshRequest): Layers {
  return new DuctLayout(problem, options, request).lay()
}

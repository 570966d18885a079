/** The background and the patches of a plane model. */
import { InputError } from '../../errors'
import { buildGeometry } from '../../geometry/build'
import type { Geometry } from '../../geometry/geometry'
import { between, boundsOf, diagonal, distance, formatPoint, minus, plus, turned } from '../../geometry/plane'
import { PointLocator } from '../../mesh/locate'
import type { CellBlock, Mesh, MeshRequest } from '../../mesh/mesh'
import { cellCount } from '../../mesh/topology'
import { placeOf } from '../../model/place'
import type { Point } from '../../model/values'
import type { Problem } from '../../physics/physics'
import { clipped, common, measureOf, polygonRound, type Figure } from './convex'
import { defectOf, drawnDefects, entriesNamed, excerptOf, leavesOf, merged, pointsAlong, type Defect } from './defects'
import { RIM, figureOf, listed, vertexAt, type LaidPatch, type Layers } from './layers'
import { meshFor } from './meshes'
import type { ArlequinOptions, PatchOptions } from './options'

/** The region of a patch's own drawing that holds its defects. */
const GROUND = '(patch)'
/** The most that a triangle is across, over the size that it was meshed to. */
const TRIANGLE_REACH = 1.6

interface Plan {
  readonly defect: Defect
  readonly given: Partial<PatchOptions>
}

/** The cells of the background's block under a patch. */
interface Ground {
  readonly names: readonly string[]
  readonly size: number
  readonly widest: number
}

const centreOf = ({ points }: Defect): Point => between(boundsOf(points).min, boundsOf(points).max, 0.5)

function groundOf(mesh: Mesh, block: CellBlock): Ground {
  let [area, widest] = [0, 0]
  for (let cell = 0; cell < cellCount(block); cell++) {
    const figure = figureOf(mesh, { block, cell })
    area += measureOf(figure)
    for (let i = 0; i < figure.length; i++)
      for (let j = 0; j < i; j++) widest = Math.max(widest, distance(figure[i], figure[j]))
  }
  return { names: block.names, widest, size: Math.sqrt((area * (block.shape === 'quad' ? 1 : 2)) / cellCount(block)) }
}

const grounds = new WeakMap<CellBlock, Ground>()

class PlaneLayout {
  private readonly geometry: Geometry
  private background: Mesh

  constructor(
    private readonly problem: Problem,
    private readonly options: ArlequinOptions,
    private readonly request: MeshRequest,
  ) {
    this.geometry = problem.geometry ?? this.drawingOverFile()
    this.background = problem.mesh
  }

  lay(): Layers {
    const plans = this.options.patches ? this.givenPlans(this.options.patches) : this.automaticPlans()
    this.meshBackground(plans)
    return { background: this.background, patches: plans.map((plan) => this.layPatch(plan)) }
  }

  /** With a mesh file as the background, the drawing holds only the defects. */
  private drawingOverFile(): Geometry {
    const { mesh, model } = this.problem
    const vertices = Array.from({ length: mesh.coordinates.length / 3 }, (_, vertex) => vertexAt(mesh, vertex))
    const ground = { type: 'rectangle' as const, ...boundsOf(vertices) }
    return buildGeometry({ ...model.geometry, regions: { [GROUND]: ground, ...model.geometry.regions } })
  }

  private givenPlans(patches: readonly PatchOptions[]): Plan[] {
    const input = this.problem.model.geometry
    return patches.map((given) => {
      const place = placeOf(given, 'holds')
      const defect = merged(entriesNamed(input, given.holds, place).map((name) => defectOf(input, this.geometry, name)))
      if (defect.edges.length) return { defect, given }
      throw new InputError(
        place,
        `Nothing of ${listed(given.holds)} is in the model.`,
        'Draw it after the region that holds it.',
      )
    })
  }

  /** Defects whose patches would meet share one. Those without room stay in the background, which then follows them. */
  private automaticPlans(): Plan[] {
    const { model, warn } = this.problem
    const all = drawnDefects(model, this.geometry)
    const hair = 10 * this.geometry.tolerance
    const free = this.withRoom(all, () => hair)
    this.meshBackground(free)
    const plans = this.withRoom(
      free.map(({ defect }) => defect),
      (defect) => this.sizesOf({ defect, given: {} }).margin,
    )
    const cramped = all
      .map(({ entries }) => entries[0])
      .filter((name) => !plans.some(({ defect }) => defect.entries.includes(name)))
    if (cramped.length && model.mesh.file) {
      const cause = `There is no room for a patch round ${listed(cramped)}, which the mesh file does not have.`
      throw new InputError(
        { key: ['geometry'], names: cramped },
        cause,
        'Move it away from the sides, or use a finer mesh.',
      )
    }
    if (cramped.length)
      warn(`There is no room for a patch round ${listed(cramped)}, so the background is meshed to fit instead.`)
    return plans
  }

  private withRoom(defects: readonly Defect[], marginOf: (defect: Defect) => number): Plan[] {
    let clusters: { defect: Defect; outline: Figure }[] = []
    for (let defect of defects) {
      for (;;) {
        const outline = polygonRound(defect.points, marginOf(defect))
        const met = clusters.filter((other) => common(outline, other.outline).length)
        clusters = clusters.filter((other) => !met.includes(other))
        if (met.length === 0 && clusters.push({ defect, outline })) break
        defect = merged([...met.map((other) => other.defect), defect])
      }
    }
    const isClear = ({ defect, outline }: (typeof clusters)[number]): boolean =>
      this.geometry.edges.every((edge) => {
        const points = defect.edges.includes(edge) ? [] : pointsAlong(edge)
        return points.slice(1).every((point, i) => clipped([points[i], point], outline).length === 0)
      })
    return clusters.filter(isClear).map(({ defect }) => ({ defect, given: {} }))
  }

  private meshBackground(plans: readonly Plan[]): void {
    const { model } = this.problem
    if (model.mesh.file) return
    const { geometry } = this
    const entries = plans.flatMap(({ defect }) => defect.entries)
    const held = leavesOf(geometry, entries)
    const users = [...model.physics.conditions, ...Object.values(model.outputs), ...(model.mesh.local ?? [])]
    const named = (users as { on?: string[]; over?: string[] }[]).flatMap(({ on = [], over = [] }) => [...on, ...over])
    const used = new Set(named.flatMap((name) => geometry.members.get(name) ?? name))
    const drawing = excerptOf(model.geometry, geometry, {
      hasEntry: (name) => !entries.includes(name),
      hasLeaf: (name) => (geometry.points.has(name) ? used.has(name) : !held.has(name)),
      move: (point) => point,
    })
    const request = { ...this.request, defaultCells: 'quad' } as const
    this.background = meshFor(this.problem, { kind: 'background', drawing, settings: model.mesh, request })
  }

  /** They depend on the block under the patch and not on its position there. */
  private sizesOf({ defect, given }: Plan): {
    ground: Ground
    size: number
    clearance: number
    margin: number
    safeMargin: number
  } {
    const at = given.position ?? centreOf(defect)
    const [under] = new PointLocator(this.background).locate(at)
    if (!under) {
      const place = { ...placeOf(given.holds ? given : this.options), names: defect.entries, at }
      throw new InputError(place, `The patch at ${formatPoint(at)} lies outside the model.`, 'Move it inside.')
    }
    const ground = grounds.get(under.block) ?? groundOf(this.background, under.block)
    grounds.set(under.block, ground)
    const size = given.size ? given.size / (this.problem.model.mesh.refine ?? 1) : ground.size / 2
    const { clearance = size, band = 0 } = this.options
    const safeMargin = clearance + ground.widest + Math.max(band, ground.widest) + Math.max(band, TRIANGLE_REACH * size)
    return { ground, size, clearance, margin: given.margin ?? safeMargin, safeMargin }
  }

  /** A patch is meshed about its own centre, in rounded coordinates, so that its mesh is the same wherever it is drawn. */
  private layPatch(plan: Plan): LaidPatch {
    const { model } = this.problem
    const { defect, given } = plan
    const { ground, size, clearance, margin, safeMargin } = this.sizesOf(plan)
    const centre = centreOf(defect)
    const unit = 2 ** Math.round(Math.log2(diagonal(this.geometry.bounds)) - 32)
    const snapped = ([x, y]: Point): Point => [Math.round(x / unit) * unit + 0, Math.round(y / unit) * unit + 0, 0]
    const points = defect.points.map((point) => minus(point, centre))
    const outline = polygonRound(points, margin).map(snapped)
    const held = leavesOf(this.geometry, defect.entries)
    const own = excerptOf(model.geometry, this.geometry, {
      hasEntry: (name) => defect.entries.includes(name),
      hasLeaf: (name) => held.has(name),
      move: (point) => snapped(minus(point, centre)),
    })
    const { local, grading, curvature, refine = 1 } = model.mesh
    const mesh = meshFor(this.problem, {
      kind: 'patch',
      drawing: { ...own, regions: { [GROUND]: { type: 'polygon', points: outline }, ...own.regions } },
      settings: { local, grading, curvature, refine, size: size * refine },
      request: { order: this.request.order },
    })
    const put = (point: Point): Point =>
      plus(given.position ?? centre, turned(point, ((given.angle ?? 0) * Math.PI) / 180))
    return {
      mesh: placed(mesh, put, ground.names),
      outline: outline.map(put),
      core: polygonRound(points, Math.max(clearance, size / 100)).map(put),
      holds: given.holds ?? defect.entries,
      margin,
      safeMargin,
      cellSize: ground.size,
      place: { ...placeOf(given.holds ? given : this.options), names: defect.entries, at: put([0, 0, 0]) },
    }
  }
}

/** A patch's mesh where it lies, with the names of the region under it. */
function placed(mesh: Mesh, put: (point: Point) => Point, ground: readonly string[]): Mesh {
  const moved = (coordinates: Float64Array): Float64Array => {
    const out = new Float64Array(coordinates.length)
    for (let vertex = 0; 3 * vertex < out.length; vertex++) out.set(put(vertexAt({ coordinates }, vertex)), 3 * vertex)
    return out
  }
  const blocks = mesh.blocks.map((block) => ({
    ...block,
    names: block.names[0] === GROUND ? ground : block.names[0].startsWith(GROUND) ? [RIM] : block.names,
    curved: block.curved && { ...block.curved, coordinates: moved(block.curved.coordinates) },
  }))
  return { ...mesh, coordinates: moved(mesh.coordinates), blocks }
}

export function planeLayers(problem: Problem, options: ArlequinOptions, request: MeshRequest): Layers {
  return new PlaneLayout(problem, options, request).lay()
}

import { InputError, type Place } from '../errors'
import { PointLocator } from '../mesh/locate'
import { CELLS } from '../mesh/topology'
import type { Output } from '../model/output'
import { placeOf } from '../model/place'
import type { Complex, Point, Position } from '../model/values'
import { CellPoints, gaussPoints } from './cell-points'
import { asDrawn, cellPatch, singlePiece, type Domain, type Patch } from './domain'
import { findExtreme } from './extremes'
import { workArray, type Field } from './field'
import { ruleAt } from './quadrature'
import { ANY_KIND, select, selectBlocks } from './selection'
import { vectorAt } from './vector3'

/** Moving along sides allocates, so an integral that is read again keeps the points of up to this many. */
const KEPT_SIDES = 2000

/** Reads fields of a domain at positions and over names. */
export class Prober {
  private locator?: PointLocator

  /**
   * @param order the degree of a polynomial that follows the fields closely in one cell
   * @param namedPoints those of the drawing, which need not be vertices of the mesh
   */
  constructor(
    private readonly domain: Domain,
    private readonly order: number,
    private readonly namedPoints?: ReadonlyMap<string, Point>,
  ) {}

  probe<State>(output: Output, field: Field<State>): (state: State) => Complex {
    if (output.at === undefined) return this.reduction(output, field)
    const points = this.locate(output.at, placeOf(output, 'at'), this.narrowed(output))
    const [re, im] = [new Float64Array(1), new Float64Array(1)]
    const value: [number, number] = [NaN, 0]
    return (state) => {
      field.evaluate(state, points, re, im)
      value[0] = re[0]
      value[1] = field.complex ? im[0] : 0
      return value
    }
  }

  /** One point of weight 1 in the cell that holds a position: for a probe, or for a point source. */
  locate(position: Position, place: Place, { mesh, blocks } = this.domain): CellPoints {
    const point = this.coordinatesOf(position, place)
    this.locator ??= new PointLocator(mesh, this.domain.blocks)
    const found = this.locator.locate(point).find(({ block }) => blocks.includes(block))
    if (!found) {
      const shown = point.slice(0, mesh.dimension === 3 || point[2] !== 0 ? 3 : 2).join(', ')
      const where = blocks === this.domain.blocks ? 'the model' : 'what "on" names'
      throw new InputError({ ...place, at: point }, `The position (${shown}) lies outside ${where}.`, 'Move it inside.')
    }
    const patch = singlePiece(cellPatch(found.block), found.cell)
    const points = new CellPoints(this.domain, patch, ruleAt(found.reference)).moveTo(0)
    points.weights[0] = 1
    return points
  }

  coordinatesOf(position: Position, place: Place): Point {
    if (typeof position !== 'string') return position
    const drawn = this.namedPoints?.get(position)
    if (drawn) return drawn
    const { mesh } = this.domain
    const vertices = selectBlocks(mesh, [position], ['points'], place).flatMap((block) => [...block.vertices])
    if (vertices.length === 1) return vectorAt(mesh.coordinates, vertices[0]) as Point
    throw new InputError(place, `"${position}" stands for ${vertices.length} points.`, 'Name one, or give coordinates.')
  }

  /** The pieces that an output is reduced over, seen from the cells that its `on` names. */
  piecesOf(output: Output): Patch[] {
    const patches = select(this.narrowed(output), output.over!, ANY_KIND, placeOf(output, 'over'))
    const dimensions = new Set(patches.map(({ shape }) => CELLS[shape].dimension))
    if (dimensions.size === 1 || output.reduce === 'max' || output.reduce === 'min') return patches
    throw new InputError(
      placeOf(output, 'over'),
      'The names are of different dimensions, so their integrals cannot be added.',
      'Name only regions, only sides or only points.',
    )
  }

  private narrowed(output: Output): Domain {
    if (!output.on) return this.domain
    const named = selectBlocks(this.domain.mesh, output.on, ['cells'], placeOf(output, 'on'))
    return { ...this.domain, blocks: this.domain.blocks.filter((block) => named.includes(block)) }
  }

  /** An integral is over what is drawn; a mean is over the real body, with its section or radius. */
  private reduction<State>(output: Output, field: Field<State>): (state: State) => Complex {
    const patches = this.piecesOf(output)
    const { reduce } = output
    if (reduce === 'max' || reduce === 'min') {
      return (state) => findExtreme(this.domain, patches, this.order, field, state, reduce)
    }
    const degree = 2 * this.order
    const drawn = asDrawn(this.domain)
    let integral = new Integral(reduce === 'mean' ? this.domain : drawn, patches, degree, field)
    const value: [number, number] = [NaN, 0]
    return (state) => {
      // The axis of a body of revolution has a length but no area.
      if (integral.read(state).measure === 0) integral = new Integral(drawn, patches, degree, field).read(state)
      const divisor = reduce === 'mean' ? integral.measure : 1
      value[0] = integral.re / divisor
      value[1] = integral.im / divisor
      return value
    }
  }
}

class Integral<State> {
  re = NaN
  im = NaN
  measure = NaN
  private pointsOf: ((piece: number) => CellPoints)[]
  private readings = 0
  private readonly realWork = workArray()
  private readonly imaginaryWork = workArray()

  constructor(
    private readonly domain: Domain,
    private readonly patches: readonly Patch[],
    private readonly degree: number,
    private readonly field: Field<State>,
  ) {
    this.pointsOf = patches.map((patch) => gaussPoints(domain, patch, degree))
  }

  read(state: State): this {
    const { patches, field } = this
    if (++this.readings === 2) this.keepSides()
    this.re = this.im = this.measure = 0
    for (let k = 0; k < patches.length; k++) {
      for (let piece = 0; piece < patches[k].count; piece++) {
        const points = this.pointsOf[k](piece)
        const { count, weights } = points
        const re = this.realWork(count)
        const im = this.imaginaryWork(count)
        field.evaluate(state, points, re, im)
        for (let q = 0; q < count; q++) {
          this.measure += weights[q]
          this.re += weights[q] * re[q]
          if (field.complex) this.im += weights[q] * im[q]
        }
      }
    }
    return this
  }

  private keepSides(): void {
    const { domain, patches, degree } = this
    if (patches.reduce((sum, { corners, count }) => sum + (corners ? count : 0), 0) > KEPT_SIDES) return
    this.pointsOf = patches.map((patch, k) => {
      if (!patch.corners) return this.pointsOf[k]
      const kept = Array.from({ length: patch.count }, (_, piece) => gaussPoints(domain, patch, degree)(piece))
      return (piece) => kept[piece]
    })
  }
}

export function integrate<State>(
  domain: Domain,
  patches: readonly Patch[],
  degree: number,
  field: Field<State>,
  state: State,
): { re: number; im: number; measure: number } {
  const { re, im, measure } = new Integral(domain, patches, degree, field).read(state)
  return { re, im, measure }
}

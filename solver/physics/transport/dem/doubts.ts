/** The warnings that a model earns before it is solved. */
import { isConstant } from '../../../fem/coefficient'
import { CellMap } from '../../../mesh/cell-map'
import type { Mesh } from '../../../mesh/mesh'
import { topBlocks } from '../../../mesh/select'
import { CELLS } from '../../../mesh/topology'
import type { Transport } from '../resolve'
import { conductivityAt } from './cells'
import type { Layout } from './layout'

/** A jump of κ by more than this factor within a cell leaves errors of several percent around it. */
const MOST_CONTRAST = 3
/** In degrees. Chords that each span this much take 2% from the area of a circle, and about as much from its flow. */
const MOST_TURN = 21

const placeText = (at: ArrayLike<number>): string =>
  `(${[at[0], at[1]].map((x) => Number(x.toPrecision(3))).join(', ')})`

/** Where the model lies outside the range of its element. */
export function doubtsOfElement(
  transport: Transport,
  { element }: Layout,
  peclet: number,
  maxPeclet = element.soundPeclet,
): string[] {
  const { name, soundPeclet, bilinear, exponentials } = element
  const reached = `The cell Péclet number reaches ${Number(peclet.toPrecision(3))}`
  const found: string[] = []
  if (peclet > 1.001 * maxPeclet) {
    found.push(
      `${reached}. Where it is above ${Number(maxPeclet.toPrecision(3))} the conductivity was raised to match, which thickens the layers. Refine the mesh there to resolve them.`,
    )
  }
  if (Math.min(peclet, maxPeclet) > 1.001 * soundPeclet)
    found.push(`${reached}, but "${name}" is sound only up to ${soundPeclet}. Remove "maxPeclet", or refine the mesh.`)
  const remedy = 'Use an element with +, such as "Q-13-3+".'
  const sources = [...transport.sources, ...transport.pointSources].filter(({ value }) => value.constant !== 0)
  if (!bilinear && sources.length > 0)
    found.push(`The functions of "${name}" solve the equation without a source, so they follow one poorly. ${remedy}`)
  if (!bilinear && [...transport.media.values()].some(({ conductivity }) => !isConstant(conductivity[0])))
    found.push(`The functions of "${name}" are those of a conductivity that is constant in each cell. ${remedy}`)
  if (exponentials === 0) found.push(`"${name}" holds no exponential, so it cannot follow an outflow layer. ${remedy}`)
  return found
}

/** The functions of a cell are built for the conductivity at its centre. */
export function doubtsOfConductivity({ all, domain }: Layout): string[] {
  const { coordinates } = domain.mesh
  let worst = { contrast: MOST_CONTRAST, at: undefined as readonly number[] | undefined }
  for (const cell of all.filter(({ medium }) => !isConstant(medium.conductivity[0]))) {
    // Short of the corners, since a formula may jump along a side.
    const values = Array.from(cell.vertices, (vertex) => {
      const [x, y] = cell.centre.map((middle, d) => 0.02 * middle + 0.98 * coordinates[3 * vertex + d])
      return conductivityAt(cell, x, y)
    })
    const contrast = Math.max(cell.conductivity, ...values) / Math.min(cell.conductivity, ...values)
    if (contrast > worst.contrast) worst = { contrast, at: cell.centre }
  }
  if (!worst.at) return []
  return [
    `The conductivity varies ${Number(worst.contrast.toPrecision(2))}-fold within the cell at ${placeText(worst.at)}, which its functions cannot follow. Draw each material as a region, or refine the mesh there.`,
  ]
}

/** Each curved side of the mesh becomes so many chords. */
export function doubtsOfChords(mesh: Mesh, chords: number): string[] {
  let worst = { turn: MOST_TURN, at: undefined as readonly number[] | undefined }
  for (const block of topBlocks(mesh)) {
    const { corners, facets } = CELLS[block.shape]
    const map = new CellMap(mesh, block)
    block.curved?.slot.forEach((slot, cell) => {
      for (const [from, to] of slot < 0 ? [] : facets) {
        const [start, middle, end] = [0, 0.5, 1].map((t) => {
          const [u, v] = [0, 1].map((d) => (1 - t) * corners[from][d] + t * corners[to][d])
          return [...map.setCell(cell).evaluate(u, v).x]
        })
        const [first, second] = [start, end].map(([x, y]) => Math.atan2(y - middle[1], x - middle[0]))
        // An arc turns twice as far as its two half-chords do.
        const turn = (2 * Math.abs(180 - (Math.abs(first - second) * 180) / Math.PI)) / chords
        if (turn > worst.turn) worst = { turn, at: middle }
      }
    })
  }
  if (!worst.at) return []
  return [
    `A curved side near ${placeText(worst.at)} becomes a chord across ${Math.round(worst.turn)}° of it, which may put results some percent off. Refine the mesh along it.`,
  ]
}

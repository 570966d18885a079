/** What holds for every model: the dispersion of each order, and where it lets no wave pass. */
import { phaseAdvance, stopBands, wavenumberError, type LineElement } from '../../maths/dispersion'
import { nodesPerWavelength } from '../../mesh/adviser'
import type { Chart, Series, Table } from '../../results/result'

const DRAWN_ORDERS = 8
const SAMPLES = 400
const NODES = { fewest: 2, most: 200 }
/** Smaller errors are of no use, and would squeeze the chart. */
const LEAST_DRAWN_ERROR = 1e-8

const labelOf = ({ order, lumped }: LineElement): string => `Order ${order}${lumped ? ', lumped' : ''}`

/** Orders 1 to 8, and the model's own element. */
function drawnElements(own: LineElement): LineElement[] {
  const usual = Array.from({ length: DRAWN_ORDERS }, (_, i) => ({ order: i + 1 }))
  return own.lumped || own.order > DRAWN_ORDERS ? [...usual, own] : usual
}

/** From 0 to the cut-off, with the edges of the stop bands. */
function phasesOf(element: LineElement): number[] {
  const edges = stopBands(element).flatMap(({ from, to }) => (Number.isFinite(to) ? [from, to] : [from]))
  const even = Array.from({ length: SAMPLES - 1 }, (_, i) => ((i + 1) * edges.at(-1)!) / SAMPLES)
  return [...even, ...edges].sort((a, b) => a - b)
}

/** `phase` is the κh of the model's coarsest cell. */
export function dispersionCharts(own: LineElement, phase: number): Chart[] {
  const elements = drawnElements(own)
  const kh = { label: 'κh' }
  const marker = (label: string, x: number, y: number): Series => ({ label, x: [x], y: [y], style: 'points' })
  const error = (element: LineElement, at: number): number => Math.hypot(...wavenumberError(element, at))
  const errorCurve = (element: LineElement): Series => {
    const nodes = Array.from(
      { length: SAMPLES },
      (_, i) => NODES.fewest * (NODES.most / NODES.fewest) ** (i / (SAMPLES - 1)),
    )
    const at = (count: number): number => error(element, (2 * Math.PI * element.order) / count)
    const x = nodes.filter((count) => at(count) > LEAST_DRAWN_ERROR)
    return { label: labelOf(element), x, y: x.map(at) }
  }
  const cutOff = stopBands(own).at(-1)!.from
  const beyond = Array.from({ length: 40 }, (_, i) => cutOff * (1 + (i + 1) / 200))
  const x = [...phasesOf(own), ...beyond]
  return [
    {
      title: 'Error of the wavenumber',
      x: { label: 'Nodes to a wavelength', log: true },
      y: { label: '|κₕ/κ − 1|', log: true },
      series: [
        ...elements.map(errorCurve),
        marker('This mesh', nodesPerWavelength(own.order, phase), error(own, phase)),
      ],
    },
    {
      title: 'Dispersion curves',
      x: { label: 'κh over the order' },
      y: { label: 'κₕ/κ' },
      series: elements.map((element) => {
        const phases = phasesOf(element)
        return {
          label: labelOf(element),
          x: phases.map((at) => at / element.order),
          y: phases.map((at) => phaseAdvance(element, at)[0] / at),
        }
      }),
    },
    {
      title: `Pass and stop bands of ${labelOf(own).toLowerCase()}`,
      x: kh,
      y: { label: 'Over one cell' },
      series: [
        { label: 'Phase κₕh', x, y: x.map((at) => phaseAdvance(own, at)[0]) },
        { label: 'Decay', x, y: x.map((at) => phaseAdvance(own, at)[1]) },
        { label: 'Exact', x: [0, own.order * Math.PI], y: [0, own.order * Math.PI], style: 'dashed' },
      ],
      bands: stopBands(own).map(({ from, to }) => ({ label: 'Stop band', from, to: Math.min(to, x.at(-1)!) })),
    },
  ]
}

export function stopBandTable(own: LineElement): Table {
  return {
    title: 'Stop bands',
    columns: [{ label: 'Element' }, { label: 'From κh' }, { label: 'To κh' }],
    rows: drawnElements(own).flatMap((element) =>
      stopBands(element).map(({ from, to }) => [labelOf(element), from, Number.isFinite(to) ? to : 'no end']),
    ),
  }
}

/** One row for each element. `largest` gives the κh that meets the tolerance, and `perSize` is κh over the mesh size. */
export function adviceTable(own: LineElement, perSize: number, largest: (element: LineElement) => number): Table {
  return {
    title: 'Sizes that meet the tolerance',
    columns: [{ label: 'Element' }, { label: 'Mesh size', dimension: 'length' }, { label: 'Nodes to a wavelength' }],
    rows: drawnElements(own).map((element) => {
      const phase = largest(element)
      return [labelOf(element), phase / perSize, nodesPerWavelength(element.order, phase)]
    }),
  }
}

import type { Field } from '../../fem/field'
import { FieldSampler } from '../../fem/sampler'
import type { LineElement } from '../../maths/dispersion'
import { cellWave, nodesPerWavelength, phaseLost, type CellWave, type Wave } from '../../mesh/adviser'
import type { CellBlock, Mesh } from '../../mesh/mesh'
import type { Picture } from '../../results/result'

/** Steps along an edge that show a curved cell as curved. */
const CURVED_DIVISIONS = 3

/** What each cell does to the wave. */
export function cellPicture(
  mesh: Mesh,
  waves: ReadonlyMap<CellBlock, Wave>,
  omega: number,
  element: LineElement,
  path: number,
): Picture {
  const perCell = (value: (cell: CellWave) => number): Field<undefined> => ({
    complex: false,
    evaluate: (_state, { block, cell, count }, re) =>
      void re.fill(value(cellWave(mesh, block, cell, waves.get(block)!, omega)), 0, count),
  })
  const blocks = [...waves.keys()]
  const fields = {
    phaseError: perCell((cell) => (180 * phaseLost(element, cell, path)) / Math.PI),
    nodes: perCell(({ wavenumber, size }) => nodesPerWavelength(element.order, wavenumber * size)),
  }
  const divisions = mesh.dimension < 3 && blocks.some(({ curved }) => curved) ? CURVED_DIVISIONS : 1
  const sampler = new FieldSampler({ mesh, blocks }, fields, { divisions })
  const frequency = omega / (2 * Math.PI)
  return {
    canvas: sampler.canvas,
    quantities: {
      phaseError: { label: 'Phase lost over the path in such cells', dimension: 'angle' },
      nodes: { label: 'Nodes to a wavelength', dimension: 'none' },
    },
    vectors: [],
    motion: 'none',
    frames: [{ label: `${Number(frequency.toPrecision(6))} Hz`, snapshot: sampler.sample(undefined) }],
  }
}

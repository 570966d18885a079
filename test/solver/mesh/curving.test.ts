import { expect, it } from 'vitest'
import { CellMap } from '../../../solver/mesh/cell-map'
import { LatticeBasis } from '../../../solver/mesh/lattice-basis'
import { topBlocks } from '../../../solver/mesh/select'
import { referenceCentre } from '../../../solver/mesh/topology'
import { meshOf } from '../../support/mesh-checks'
import { disc } from '../../support/shapes'

const ORDER = 4
const field = (x, y) => Math.sin(x + 0.5 * y)

/** The root mean square error of interpolation in the curved cells, which is large if their inner nodes are ill placed. */
function interpolationError(mesh) {
  const [block] = topBlocks(mesh)
  const map = new CellMap(mesh, block)
  const basis = new LatticeBasis(block.shape, ORDER)
  const at = referenceCentre(block.shape).map((value) => 0.8 * value)
  basis.evaluate(...at)
  const errors = [...block.curved.slot.keys()]
    .filter((cell) => map.setCell(cell).curved)
    .map((cell) => {
      const { nodes, x } = map.setCell(cell).evaluate(...at)
      let error = -field(x[0], x[1])
      for (let n = 0; n < basis.count; n++) error += basis.values[4 * n] * field(nodes[3 * n], nodes[3 * n + 1])
      return error
    })
  return Math.hypot(...errors) / Math.sqrt(errors.length)
}

it.each(['triangle', 'quad', 'tet', 'hex'])('keeps the full rate of interpolation in curved %s cells', (cells) => {
  const solids = cells === 'tet' || cells === 'hex' ? { s: { type: 'extrude', region: 'r', height: 0.1 } } : {}
  const [coarse, fine] = [0.4, 0.1].map((size) =>
    interpolationError(meshOf({ regions: { r: disc(0, 0, 1) }, solids }, { cells, size }, { order: ORDER }).mesh),
  )
  expect(Math.log2(coarse / fine) / 2).toBeGreaterThan(ORDER + 0.6)
})

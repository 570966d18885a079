import { expect, test } from 'vitest'
import { complement, gather, scatter } from '../../../solver/algorithms/system'
import { cellPatches, facetPatches, outerFacets } from '../../../solver/fem/domain'
import { addLoad, assembleForm, densityOf, isotropic } from '../../../solver/fem/forms'
import { Prescribed } from '../../../solver/fem/prescribed'
import { integrate } from '../../../solver/fem/probe'
import { Space } from '../../../solver/fem/space'
import { axpy, factorise, multiply, restrict } from '../../../solver/linalg'
import { lattice } from '../../../solver/mesh/topology'
import { observedRate } from '../../support/verify'

/** A sector of a ring in n by n curved cells, so that the meshes are nested and the rate is free of noise. */
function sector(shape, n, order) {
  const place = ([i, j]) => [Math.cos(j / n), Math.sin(j / n), 0].map((factor) => factor * (1 + i / n))
  const cells = lattice('quad', n - 1).flatMap(([i, j]) => {
    const [a, b, c, d] = [
      [i, j],
      [i + 1, j],
      [i + 1, j + 1],
      [i, j + 1],
    ]
    return shape === 'quad'
      ? [[a, b, c, d]]
      : [
          [a, b, d],
          [c, d, b],
        ]
  })
  const nodesOf = (cell) =>
    lattice(shape, order).flatMap(([u, v]) =>
      place(
        [0, 1].map((d) => cell[0][d] + (u * (cell[1][d] - cell[0][d]) + v * (cell.at(-1)[d] - cell[0][d])) / order),
      ),
    )
  const curved = { order, slot: Int32Array.from(cells.keys()), coordinates: Float64Array.from(cells.flatMap(nodesOf)) }
  const blocks = [{ shape, names: [], vertices: Int32Array.from(cells.flat(), ([i, j]) => i + (n + 1) * j), curved }]
  return { mesh: { dimension: 2, coordinates: Float64Array.from(lattice('quad', n).flatMap(place)), blocks }, blocks }
}

const exact = (x, y) => Math.sin(3 * x + 2 * y)

function errorOn(domain, order) {
  const space = new Space(domain, order)
  const cells = cellPatches(domain)
  const K = assembleForm(space, space.pattern('symmetric'), cells, () => ({ diffusion: isotropic(1) }))
  const rim = new Prescribed(space, [{ patches: facetPatches(outerFacets(domain)) }])
  const u = scatter(
    rim.values(() => exact),
    rim.held,
    new Float64Array(space.size),
  )
  const load = new Float64Array(space.size)
  addLoad(
    space,
    load,
    cells,
    densityOf((x, y) => 13 * exact(x, y)),
  )
  axpy(-1, multiply(K, u), load)
  const free = complement(rim.held, space.size)
  const factors = factorise(restrict(K, free), { definite: true })
  scatter(factors.solve({ re: gather(load, free) }).re, free, u)
  factors.dispose()
  const evaluate = (_, points, re) => {
    space.at(points).interpolate(u, re)
    for (let q = 0; q < points.count; q++) re[q] = (re[q] - points.value(exact, q)) ** 2
  }
  return Math.sqrt(integrate(domain, cells, 2 * order + 2, { complex: false, evaluate }, undefined).re)
}

test.each(['triangle', 'quad'].flatMap((shape) => [1, 2, 3, 4, 5, 6, 7, 8].map((order) => [shape, order])))(
  'curved %s cells of order %i converge at their rate',
  (shape, order) => {
    const errors = [4, 8].map((n) => errorOn(sector(shape, n, order), order))
    expect(Math.abs(observedRate([2, 1], errors) - order - 1)).toBeLessThan(0.3)
  },
)

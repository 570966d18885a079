import { existsSync, readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { readMsh } from '../../../../solver/formats/msh/read'
import { writeMsh } from '../../../../solver/formats/msh/write'
import { measure, summariseMesh } from '../../../../solver/mesh/quality'
import { blocksNamed, meshNames } from '../../../../solver/mesh/select'
import { cellCount } from '../../../../solver/mesh/topology'
import { expectClose } from '../../../support/verify'

const FOLDER = '../shared/samples'
const each = (names, figures) => Object.fromEntries(names.split(',').map((name) => [name, figures]))

/** Corner vertices, top cells, their measure, and the cells and measure of each group. */
const SAMPLES = {
  square: [109, { triangle: 184 }, 1, { ...each('left,right,top', [8, 1]), all: [184, 1] }],
  compass: [
    13,
    { triangle: 8, quad: 4 },
    2.828427125,
    {
      ...each('ENE,NNE,NNW,WNW,WSW,SSW,SSE,ESE', [1, 0.76536686]),
      ...each('N Even,N Odd,W Even,W Odd,S Even,S Odd,E Even,E Odd', [1, 0.070710678]),
      Base: [4, 2.2627417],
    },
  ],
  beams: [289, { tet: 851 }, 0.12, { fixed: [8, 0.04], all: [851, 0.12] }],
  annulus: [
    60,
    { triangle: 98 },
    0.7352671039,
    { exter: [15, 3.1186754], inter: [7, 0.60743723], all: [98, 0.7352671] },
  ],
  mixedtriquad: [56, { triangle: 16, quad: 36 }, 0.3864440765, { boundary: [22, 2.4090128], domain: [52, 0.38644408] }],
  // By Euler's formula, 72 of its 262 nodes are corners.
  quadratic_tri: [72, { triangle: 119 }, 0.7853890707, {}],
  oriented_squares: [
    154,
    { triangle: 266 },
    1,
    {
      ...each('poly_exterior,poly_box___background', [8, 0.8]),
      poly_exterior_points: [4, 4],
      poly_box: [16, 0.04],
      background: [250, 0.96],
    },
  ],
  tagged_gmsh4: [55, { triangle: 80 }, 0.55, { ...each('tagged,test', [8, 1.6]), all: [80, 0.55] }],
  square_binary: [4, { triangle: 2 }, 1, { ...each('curve-1,curve-2,curve-3,curve-4', [1, 1]), 'surface-1': [2, 1] }],
  cylinder_stokes: [171, { triangle: 293 }, 48.45047094, {}],
}

describe.skipIf(!existsSync(FOLDER))('meshes from other programs', () => {
  it.each(Object.entries(SAMPLES))('reads %s.msh, and writes it back', (name, [vertices, cells, size, groups]) => {
    const first = readMsh(readFileSync(`${FOLDER}/${name}.msh`), name)
    for (const mesh of [first, readMsh(Buffer.from(writeMsh(first)), name)]) {
      expect(summariseMesh(mesh)).toMatchObject({ vertices, cells })
      expect(mesh.warnings).toEqual([])
      expectClose(measure(mesh), size, { rel: 1e-9 })
      expect(meshNames(mesh).sort()).toEqual(['*', ...Object.keys(groups)].sort())
      for (const [group, [count, extent]] of Object.entries(groups)) {
        const blocks = blocksNamed(mesh, [group])
        expect(blocks.reduce((sum, block) => sum + cellCount(block), 0)).toBe(count)
        expectClose(measure(mesh, blocks), extent, { rel: 1e-7 }, group)
      }
    }
  })
})

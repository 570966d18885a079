import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { runs } from '../process.mjs'

export const title = 'meshing a plate with a hole, against native Gmsh'

const COMMAND = fileURLToPath(new URL('../../../dist/cli.js', import.meta.url))

const regions = {
  plate: { type: 'rectangle', min: [0, 0], max: [2, 1] },
  hole: { type: 'disc', center: [1, 0.5], radius: 0.2, void: true },
}
const PLATE = `Point(1) = {0, 0, 0}; Point(2) = {2, 0, 0}; Point(3) = {2, 1, 0}; Point(4) = {0, 1, 0};
Point(5) = {1.2, 0.5, 0}; Point(6) = {1, 0.7, 0}; Point(7) = {0.8, 0.5, 0}; Point(8) = {1, 0.3, 0}; Point(9) = {1, 0.5, 0};
For i In {1:4}
  Line(i) = {i, i % 4 + 1}; Circle(4 + i) = {4 + i, 9, i % 4 + 5};
EndFor
Curve Loop(1) = {1:4}; Curve Loop(2) = {5:8}; Plane Surface(1) = {1, 2};
`

const CASES = [
  {
    name: '50,000 triangles',
    dimension: 2,
    size: 0.0093,
    geometry: { regions },
    script: `${PLATE}Physical Surface(1) = {1};`,
  },
  {
    name: '70,000 tetrahedra',
    dimension: 3,
    size: 0.0395,
    geometry: { regions, solids: { block: { type: 'extrude', region: 'plate', height: 0.5 } } },
    script: `${PLATE}Extrude {0, 0, 0.5} { Surface{1}; } Physical Volume(1) = {1};`,
  },
]

export function run(bench) {
  if (!runs('gmsh', ['--version'])) return console.log('  skipped: native gmsh is not installed')
  const folder = mkdtempSync(join(tmpdir(), 'camber-bench-gmsh-'))
  const saved = (name, text) => {
    writeFileSync(join(folder, name), text)
    return join(folder, name)
  }
  const check = (label, geometry, mesh) => {
    const project = { camber: 1, geometry, mesh, physics: { type: 'transport', parts: [], conditions: [] } }
    return bench.process(label, process.execPath, [COMMAND, 'check', saved('model.camber', JSON.stringify(project))])
  }
  try {
    const start = check(
      'Camber, starting with nothing to mesh',
      { regions: { plate: regions.plate } },
      { local: [{ on: 'plate', divisions: [1, 1] }] },
    )
    for (const { name, dimension, size, geometry, script } of CASES) {
      const own = check(`Camber, ${name}`, geometry, { size, mesher: 'gmsh' })
      const file = saved(
        'model.geo',
        `${script} Mesh.MeshSizeMax = ${size}; Mesh ${dimension};
        Printf("cells %g", Mesh.${dimension === 2 ? 'NbTriangles' : 'NbTetrahedra'}); Save "model.msh";\n`,
      )
      const native = bench.process(`native Gmsh, ${name}`, 'gmsh', [file, '-bin', '-nt', '1', '-'])
      const cells = Number(/mesher gmsh, \d+ vertices, (\d+)/.exec(own.stdout)?.[1])
      bench.check('cells, against native', cells, Number(/cells (\d+)/.exec(native.stdout)?.[1]), 0.1)
      bench.ratio('meshing, with loading Gmsh / native', (own.seconds - start.seconds) / native.seconds, {
        atMost: 1.5,
      })
      bench.ratio('whole command / native', own.seconds / native.seconds)
    }
  } finally {
    rmSync(folder, { recursive: true })
  }
}

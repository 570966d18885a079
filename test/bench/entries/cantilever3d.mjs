import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { availableParallelism, tmpdir } from 'node:os'
import { join } from 'node:path'
import { runs } from '../process.mjs'

export const title = 'a cantilever of quadratic tetrahedra, 100,000 unknowns, against CalculiX'

const CUBES = [58, 8, 8]
const SIZE = [10, 1, 1]
const [E, NU, DENSITY, GRAVITY] = [210e9, 0.3, 7850, 10]
/** By Timoshenko's beam; the clamped face, which cannot contract or warp, is a little stiffer. */
const BEAM_TIP = -DENSITY * GRAVITY * ((1.5 * SIZE[0] ** 4) / E + (1.2 * (1 + NU) * SIZE[0] ** 2) / E)

const range = (count) => Array.from({ length: count }, (_, i) => i)
const lattice = (counts) =>
  range(counts[2]).flatMap((k) => range(counts[1]).flatMap((j) => range(counts[0]).map((i) => [i, j, k])))

/** Nodes are counted in half cubes, so that the middles of the edges have numbers too. */
const NODES = CUBES.map((count) => 2 * count + 1)
const tagOf = ([i, j, k]) => 1 + i + NODES[0] * (j + NODES[1] * k)
const positionOf = (node) => node.map((index, d) => (index * SIZE[d]) / (2 * CUBES[d]))

/** Six to a cube, one for each way along its edges from the first corner to the last. */
function tetrahedra() {
  return lattice(CUBES).flatMap((cube) =>
    ['012', '120', '201', '021', '210', '102'].map((way, n) => {
      const corners = range(4).map((steps) => cube.map((index, d) => 2 * (index + (way.indexOf(d) < steps))))
      return n < 3 ? corners : [corners[0], corners[2], corners[1], corners[3]]
    }),
  )
}

function mshOf(cells) {
  const corners = lattice(NODES).filter((node) => node.every((index) => index % 2 === 0))
  const root = cells.map((cell) => cell.filter(([i]) => i === 0)).filter((face) => face.length === 3)
  const elements = [
    ...root.map((face) => `2 2 1 1 ${face.map(tagOf).join(' ')}`),
    ...cells.map((cell) => `4 2 2 2 ${cell.map(tagOf).join(' ')}`),
  ]
  const section = (name, rows) => `$${name}\n${rows.length}\n${rows.join('\n')}\n$End${name}\n`
  return [
    '$MeshFormat\n2.2 0 8\n$EndMeshFormat\n',
    section('PhysicalNames', ['2 1 "root"', '3 2 "beam"']),
    section(
      'Nodes',
      corners.map((node) => `${tagOf(node)} ${positionOf(node).join(' ')}`),
    ),
    section(
      'Elements',
      elements.map((text, i) => `${i + 1} ${text}`),
    ),
  ].join('')
}

function inpOf(cells) {
  const middles = (cell) =>
    ['01', '12', '20', '03', '13', '23'].map(([a, b]) => cell[a].map((index, d) => (index + cell[b][d]) / 2))
  const nodes = lattice(NODES)
  return [
    '*NODE, NSET=NALL',
    ...nodes.map((node) => [tagOf(node), ...positionOf(node).map((x) => x.toFixed(14))].join()),
    '*ELEMENT, TYPE=C3D10, ELSET=EALL',
    ...cells.map((cell, i) => [i + 1, ...[...cell, ...middles(cell)].map(tagOf)].join()),
    '*NSET, NSET=ROOT',
    ...nodes.filter(([i]) => i === 0).map(tagOf),
    `*NSET, NSET=TIP\n${tagOf([NODES[0] - 1, CUBES[1], CUBES[2]])}`,
    `*MATERIAL, NAME=STEEL\n*ELASTIC\n${E}.,${NU}\n*DENSITY\n${DENSITY}.`,
    '*SOLID SECTION, ELSET=EALL, MATERIAL=STEEL\n*STEP\n*STATIC\n*BOUNDARY\nROOT,1,3',
    `*DLOAD\nEALL,GRAV,${GRAVITY}.,0.,-1.,0.\n*NODE PRINT, NSET=TIP\nU\n*END STEP\n`,
  ].join('\n')
}

const project = {
  camber: 1,
  mesh: { file: 'beam.msh' },
  materials: { steel: { E, nu: NU, density: DENSITY } },
  physics: {
    type: 'elasticity',
    model: 'solid',
    parts: [{ on: 'beam', material: 'steel' }],
    conditions: [
      { type: 'support', on: 'root', ux: 0, uy: 0, uz: 0 },
      { type: 'gravity', gy: -GRAVITY },
    ],
  },
  studies: { s: { type: 'static' } },
  outputs: { tip: { quantity: 'uy', at: [SIZE[0], SIZE[1] / 2, SIZE[2] / 2] } },
}

export function run(bench) {
  const cells = tetrahedra()
  const own = bench.solve('Camber', project, { 'beam.msh': mshOf(cells) })
  const { tip } = own.result.s.outputs
  bench.check(`tip deflection, ${own.result.s.unknowns} unknowns, against a beam`, tip, BEAM_TIP, 0.015)
  if (!runs('which', ['ccx'])) return console.log('  skipped: CalculiX is not installed')
  const folder = mkdtempSync(join(tmpdir(), 'camber-bench-ccx-'))
  try {
    writeFileSync(join(folder, 'beam.inp'), inpOf(cells))
    const threads = { OMP_NUM_THREADS: String(availableParallelism()) }
    const peer = bench.process('CalculiX', 'ccx', [join(folder, 'beam')], threads)
    const [, , peerTip] = readFileSync(join(folder, 'beam.dat'), 'utf8').trim().split('\n').at(-1).trim().split(/\s+/)
    bench.check("tip deflection, against CalculiX's", tip, Number(peerTip), 1e-5)
    bench.ratio("CalculiX's time / Camber's", peer.seconds / own.seconds, { atLeast: 1 })
  } finally {
    rmSync(folder, { recursive: true })
  }
}

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Project } from '../../solver/model/project'
import { findGmshFolder } from './gmsh'
import { packagePath, scratchFolder } from './paths'
import type { Pool } from './pool/pool'
import { solveStudy } from './pool/solve-study'

/** A square of side 1 with a unit source between two cold sides: the middle is at exactly 1/8. */
const heatedSquare = (mesher: 'gmsh' | 'built-in'): Project => ({
  camber: 1,
  geometry: { regions: { square: { type: 'rectangle', min: [0, 0], max: [1, 1] } } },
  materials: { unit: { conductivity: 1 } },
  physics: {
    type: 'transport',
    parts: [{ on: 'square', material: 'unit' }],
    conditions: [
      { type: 'fixed', on: ['square.left', 'square.right'], value: 0 },
      { type: 'source', on: 'square', value: 1 },
    ],
  },
  mesh: { size: 0.02, mesher },
  studies: { steady: { type: 'static' } },
  outputs: { middle: { quantity: 'u', at: [0.5, 0.5] } },
})

/** Runs all that packaging can break: the threads, the kernels, Gmsh, the fonts. Says what passed, or throws. */
export async function selfTest(pool: Pool): Promise<string> {
  const folder = scratchFolder()
  const project = heatedSquare(findGmshFolder(packagePath('dist', 'gmsh')) ? 'gmsh' : 'built-in')
  const packed = await solveStudy(pool, project, 'steady', { folder, snapshotFolder: join(folder, 'self-test') })
  const { outputs, unknowns, mesh } = packed.result
  if (!(Math.abs(Number(outputs.middle) - 1 / 8) < 1e-9))
    throw new Error(`The self-test gave ${outputs.middle}, not 0.125.`)
  const path = join(folder, 'self-test.pdf')
  await pool.run('report', { project, results: [packed], path, fileName: 'self-test' }, { folder })
  return `Self-test passed: ${unknowns} unknowns, meshed by ${mesh?.mesher}, and a report of ${readFileSync(path).length} bytes.`
}

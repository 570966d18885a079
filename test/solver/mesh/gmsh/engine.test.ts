import { describe, expect, it } from 'vitest'
import { boundaryFacets } from '../../../../solver/mesh/adjacency'
import { measure, qualityReport, summariseMesh } from '../../../../solver/mesh/quality'
import { blocksNamed } from '../../../../solver/mesh/select'
import { cellCount } from '../../../../solver/mesh/topology'
import { gmsh } from '../../../support/gmsh'
import { expectClose } from '../../../support/verify'
import { areaOf, bracket } from '../../formats/drawn'
import { expectFaithful, meshed, sizeOf } from './meshed'

describe.skipIf(!gmsh)('meshing a drawing with Gmsh', () => {
  it.each(['triangle', 'quad'])('gives curved %s cells, with names, spans and what is embedded', async (cells) => {
    const model = await meshed(bracket, { size: 0.3, cells, mesher: 'gmsh' })
    expect(model.mesh).toMatchObject({ mesher: 'gmsh', warnings: [] })
    expect(Object.keys(summariseMesh(model.mesh).cells)).toEqual([cells])
    expectFaithful(model)
    expectClose(measure(model.mesh), areaOf(model.geometry), { rel: 1e-5 })
    expect(qualityReport(model.mesh).worst[0].quality).toBeGreaterThan(0.4)
    expect(blocksNamed(model.mesh, ['crack'])[0].spans[0].curve).toBe('crack')
  })

  it('follows a local size and the grading', async () => {
    const local = [{ on: 'probe', size: 0.01 }]
    const [steep, gentle] = await Promise.all(
      [1.5, 1.15].map(async (grading) => (await meshed(bracket, { size: 0.6, local, grading })).mesh),
    )
    const distances = Array.from({ length: steep.coordinates.length / 3 }, (_, v) =>
      Math.hypot(steep.coordinates[3 * v] - 1, steep.coordinates[3 * v + 1] - 2.5),
    )
    expect(distances.sort((a, b) => a - b)[3]).toBeLessThan(0.025)
    expect(gentle.coordinates.length).toBeGreaterThan(2 * steep.coordinates.length)
  })

  it.each(['triangle', 'quad'])('gives like %s meshes at any scale and far from the origin', async (cells) => {
    const counts = []
    for (const [scale, x] of [
      [1, 0],
      [1e-6, 0],
      [1e6, 0],
      [1, 1e5],
    ]) {
      const regions = {
        plate: { type: 'rectangle', min: [x, 0], max: [x + 2 * scale, scale] },
        hole: { type: 'disc', center: [x + 0.7 * scale, 0.45 * scale], radius: 0.2 * scale, void: true },
      }
      const model = await meshed({ regions }, { size: 0.09 * scale, cells })
      expect(model.mesh.mesher).toBe('gmsh')
      expectFaithful(model)
      counts.push(summariseMesh(model.mesh).cells[cells])
    }
    for (const count of counts) expectClose(count, counts[0], { rel: 0.05 })
  })

  it.each(['tet', 'hex'])('fills a bored block and its post with %s cells that meet face to face', async (cells) => {
    const regions = { round: { type: 'disc', center: [1, 1], radius: 0.4 } }
    const solids = {
      block: { type: 'box', min: [0, 0, 0], max: [3, 2, 1] },
      post: { type: 'box', min: [2, 0.5, 1], max: [2.6, 1.5, 2] },
      bore: { type: 'extrude', region: 'round', height: 1, void: true },
    }
    const { mesh } = await meshed({ regions, solids }, { size: 0.25, cells })
    expect(mesh).toMatchObject({ mesher: 'gmsh', dimension: 3, warnings: [] })
    expectClose([sizeOf(mesh, 'block'), sizeOf(mesh, 'post')], [6 - 0.16 * Math.PI, 0.6], { rel: 1e-5 })
    expect(qualityReport(mesh).worst[0].quality).toBeGreaterThan(0.05)
    const named = mesh.blocks.filter((block) => block.shape !== cells && !block.names.includes('post.zmin'))
    expect(boundaryFacets(mesh)).toHaveLength(named.reduce((sum, block) => sum + cellCount(block), 0))
  })

  it('leaves to the built-in mesher what Gmsh cannot fill, and says so if Gmsh was asked for', async () => {
    const regions = {
      square: { type: 'rectangle', min: [0, 0], max: [10, 10] },
      hole: { type: 'disc', center: [5, 5], radius: 5, void: true },
    }
    const { mesh } = await meshed({ regions }, { size: 1, cells: 'quad', mesher: 'gmsh' })
    expectClose(measure(mesh), 100 - 25 * Math.PI, { rel: 1e-4 })
    expect(mesh.warnings.join()).toMatch(/the built-in mesher was used/)
  })

  it("passes on Gmsh's warnings about a thin plate, which auto meshes in layers instead", async () => {
    const regions = {
      plate: { type: 'rectangle', min: [0, 0], max: [1, 1] },
      hole: { type: 'disc', center: [0.5, 0.5], radius: 0.2, void: true },
    }
    const sheet = { regions, solids: { sheet: { type: 'extrude', region: 'plate', height: 0.001 } } }
    expect((await meshed(sheet, { size: 0.1, mesher: 'gmsh' })).mesh.warnings.join()).toMatch(/^Gmsh: \d+ ill-shaped/)
    expect((await meshed(sheet, { size: 0.1 })).mesh).toMatchObject({ mesher: 'built-in', warnings: [] })
  })
})

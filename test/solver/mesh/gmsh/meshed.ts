import { expect } from 'vitest'
import { makeMesh } from '../../../../solver/mesh/make-mesh'
import { measure, qualityReport } from '../../../../solver/mesh/quality'
import { blocksNamed } from '../../../../solver/mesh/select'
import { gmsh } from '../../../support/gmsh'
import { expectClose } from '../../../support/verify'
import { drawn } from '../../formats/drawn'

export async function meshed(drawing, settings) {
  const model = drawn(drawing, settings)
  return { ...model, mesh: await makeMesh({ ...model, request: { order: 3 }, environment: { gmsh } }) }
}

export const sizeOf = (mesh, name) => measure(mesh, blocksNamed(mesh, [name]))

export function expectFaithful({ geometry, mesh }) {
  expect(qualityReport(mesh).worst[0].quality).toBeGreaterThan(0)
  for (const [name, entities] of geometry.names) {
    const extent = ({ kind, index }) =>
      ({ face: geometry.faces[index]?.area, edge: geometry.edges[index]?.path.length, vertex: 1 })[kind]
    expectClose(
      sizeOf(mesh, name),
      entities.reduce((sum, entity) => sum + extent(entity), 0),
      { rel: 1e-3 },
      name,
    )
  }
}

import { expect } from 'vitest'
import { buildGeometry } from '../../solver/geometry/build'
import { boundaryFacets, facetVertices, facetsAt } from '../../solver/mesh/adjacency'
import { meshGeometry } from '../../solver/mesh/built-in'
import { measure, summariseMesh } from '../../solver/mesh/quality'
import { blocksNamed, topBlocks } from '../../solver/mesh/select'
import { CELLS, cellCount, cellVertices } from '../../solver/mesh/topology'
import { evaluateParts, refuseFirst } from '../../solver/model/evaluate'

function evaluated(geometry, mesh = {}) {
  const project = { camber: 1, physics: { type: 'transport' }, geometry, mesh }
  const { parts, faults } = evaluateParts(project, {}, ['geometry', 'mesh'])
  refuseFirst(faults)
  return parts
}

/** The Geometry of a drawing, written as in a project file. */
export function geometryOf(drawing) {
  return buildGeometry(evaluated(drawing).geometry)
}

/** The geometry and mesh of a drawing and its mesh settings, both written as in a project file. */
export function meshOf(drawing, settings = {}, request = {}, engine = undefined) {
  const parts = evaluated(drawing, settings)
  const geometry = buildGeometry(parts.geometry)
  return { geometry, mesh: meshGeometry(geometry, parts.mesh, { order: 1, ...request }, engine) }
}

export function measureOf(mesh, name) {
  return measure(mesh, blocksNamed(mesh, [name]))
}

export function countOf(mesh, name = '*') {
  return blocksNamed(mesh, [name]).reduce((sum, block) => sum + cellCount(block), 0)
}

/** The fault that a call throws. */
export function faultOf(call) {
  try {
    call()
  } catch (error) {
    if (error.fault) return error.fault
    throw error
  }
  throw new Error('nothing was refused')
}

/**
 * Expects positive, conforming cells on which every name keeps the length, area or volume that it has in the geometry,
 * to a relative `tolerance`.
 */
export function expectSoundMesh({ geometry, mesh }, tolerance = 1e-10) {
  expect(summariseMesh(mesh).worstQuality).toBeGreaterThan(0)
  const used = new Set(topBlocks(mesh).flatMap((block) => [...block.vertices]))
  expect(used.size, 'nodes in cells').toBe(mesh.coordinates.length / 3)

  const named = new Set()
  const key = (facet) => facetVertices(facet).sort().join()
  for (const block of mesh.blocks.filter(({ shape }) => CELLS[shape].dimension === mesh.dimension - 1))
    for (let cell = 0; cell < cellCount(block); cell++) {
      const neighbours = facetsAt(mesh, cellVertices(block, cell))
      if (neighbours.length !== 1 && neighbours.length !== 2)
        expect.fail(`a side of ${block.names} has ${neighbours.length} cells`)
      named.add(key(neighbours[0]))
    }
  // Every side of a drawing has a name, so a free facet without one is a crack.
  const cracks = boundaryFacets(mesh).filter((facet) => !named.has(key(facet)))
  expect(cracks.length, 'cracks').toBe(0)
  for (const block of mesh.blocks.filter(({ shape }) => shape === 'point'))
    expect(facetsAt(mesh, [block.vertices[0]]).length).toBeGreaterThan(0)

  for (const [name, entities] of geometry.names)
    for (const dimension of [mesh.dimension - 1, mesh.dimension]) {
      const exact = entities.reduce((sum, entity) => sum + exactMeasure(geometry, entity, dimension), 0)
      const meshed = measure(mesh, blocksNamed(mesh, [name], dimension))
      expect(Math.abs(meshed - exact), `the measure of ${name}`).toBeLessThanOrEqual(tolerance * exact)
    }
}

function exactMeasure({ edges, faces, solids }, { kind, index }, dimension) {
  const height = ({ layer }) => solids.levels[layer + 1] - solids.levels[layer]
  if (kind === 'edge' && dimension === 1)
    return Math.max(edges[index].left, edges[index].right) < 0 ? 0 : edges[index].path.length
  if (kind === 'face' && dimension === 2) return faces[index].area
  if (kind === 'cap' && dimension === 2) return faces[solids.caps[index].face].area
  if (kind === 'wall' && dimension === 2)
    return edges[solids.walls[index].edge].path.length * height(solids.walls[index])
  if (kind === 'volume' && dimension === 3)
    return faces[solids.volumes[index].face].area * height(solids.volumes[index])
  return 0
}

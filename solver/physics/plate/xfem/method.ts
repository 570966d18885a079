import { variant } from '../../../model/fields'
import { EDGES } from '../cell'
import { discretisePlate } from '../discretise'
import type { ElementSet, ElementSite } from '../element'
import { plateMeshRequest, refusesCells } from '../mesh-request'
import { Mitc4Element } from '../mitc4/element'
import type { PlateMethod } from '../schema'
import { CutElement } from './element'

export const xfemMethod: PlateMethod = {
  schema: variant(
    'xfem',
    'Plate with interfaces',
    'Follows the borders of zones through a mesh that ignores them.',
    {},
  ),
  sources: [
    {
      authors: 'M. Toolabi, A. S. Fallah, P. M. Baiz, L. A. Louca',
      title:
        'Enhanced mixed interpolation XFEM formulations for discontinuous Timoshenko beam and Mindlin-Reissner plate',
      year: 2018,
    },
  ],
  limits:
    'A border is straight within each cell, so the corners of a zone are rounded off, and a zone smaller than a cell is lost.',
  studies: ['static', 'modal', 'harmonic'],
  refuses: refusesCells,
  meshRequest: plateMeshRequest,
  discretise: (problem) => discretisePlate(problem, enrich),
}

/** Gives each corner of a cut cell one further node for each border. */
function enrich(sites: readonly ElementSite[], cornerCount: number): ElementSet {
  const furtherNodes: number[] = []
  const numbers = new Map<string, number>()
  const onEdges = new Map<string, number[]>()
  const furtherNode = (border: number, corner: number): number => {
    const key = `${border} ${corner}`
    if (!numbers.has(key)) numbers.set(key, cornerCount + furtherNodes.push(corner) - 1)
    return numbers.get(key)!
  }
  const edgeKey = (a: number, b: number): string => `${Math.min(a, b)} ${Math.max(a, b)}`
  const elements = sites.map((site) => {
    const { cell, nodes } = site
    if (cell.cuts.length === 0) return new Mitc4Element(site)
    for (const [a, b] of EDGES) {
      const crossing = cell.cuts.filter(({ phi }) => phi[a] * phi[b] < 0)
      const moving = crossing.flatMap(({ border }) => [furtherNode(border, nodes[a]), furtherNode(border, nodes[b])])
      onEdges.set(edgeKey(nodes[a], nodes[b]), moving)
    }
    const further = cell.cuts.flatMap(({ border }) => nodes.map((corner) => furtherNode(border, corner)))
    return new CutElement({ ...site, nodes: [...nodes, ...further] })
  })
  return { elements, furtherNodes, movingEdge: (a, b) => onEdges.get(edgeKey(a, b)) ?? [] }
}

/** Models to start from. Their sizes and loads are parameters, so each becomes the user's own by a few numbers. */
import type { Project } from '../../solver/model/project'
import { blank } from '../schema/blank'
import { branchesOf, rootNode, tagValue } from '../schema/node'
import arch from './starters/arch.json'
import heatedPlate from './starters/heated-plate.json'
import horn from './starters/horn.json'
import portal from './starters/portal.json'
import sandwich from './starters/sandwich.json'
import scatterer from './starters/scatterer.json'
import slab from './starters/slab.json'
import stretchedPlate from './starters/stretched-plate.json'
import truss from './starters/truss.json'

interface PhysicsChoice {
  readonly type: string
  readonly title: string
  readonly description: string
  readonly empty: Project
  readonly starters: readonly Project[]
}

const STARTERS = [portal, arch, truss, heatedPlate, horn, scatterer, stretchedPlate, slab, sandwich] as Project[]

/** Where a physics is usually worked in other units than SI, or has no static study. */
const CUSTOMS: Readonly<Record<string, Partial<Project>>> = {
  frame: { units: 'kN-m' },
  plate: { units: 'kN-m' },
  acoustics: { studies: { harmonic: { type: 'harmonic', frequencies: [] } } },
}

export function physicsChoices(): PhysicsChoice[] {
  const union = rootNode().properties!.physics
  return branchesOf(union).map((node) => {
    const type = tagValue(union, node)
    const bare: Project = {
      camber: 1,
      units: 'SI',
      geometry: {},
      materials: {},
      physics: { type },
      studies: { static: { type: 'static' } },
    }
    const physics = { ...(blank(node, bare) as Project['physics']), parts: [], conditions: [] }
    return {
      type,
      title: node.title ?? type,
      description: node.description ?? '',
      empty: { ...bare, physics, ...CUSTOMS[type] },
      starters: STARTERS.filter((starter) => starter.physics.type === type),
    }
  })
}

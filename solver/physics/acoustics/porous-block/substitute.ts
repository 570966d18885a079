/** The problem with blocks in place of the obstacles. */
import { InputError, type Place } from '../../../errors'
import { buildGeometry } from '../../../geometry/build'
import type { Geometry, Outline } from '../../../geometry/geometry'
import { unknownName } from '../../../geometry/names'
import { encloses } from '../../../geometry/paths/enclosure'
import type { GeometryInput } from '../../../geometry/schema'
import { meshGeometry } from '../../../mesh/built-in'
import type { MeshRequest } from '../../../mesh/mesh'
import { placeOf } from '../../../model/place'
import type { AcousticModel, AcousticPart, AcousticProblem } from '../schema'
import { blocksRound, obstacleOf, type ArrayBlock, type Obstacle } from './arrays'
import { optionsOf } from './options'
import { areaOf } from './polygons'

export interface Block {
  /** The regions that it is made of. */
  readonly names: readonly string[]
  readonly porosity: number
  /** Absent if the user drew the block. */
  readonly array?: ArrayBlock
}

const entryOf = ({ name }: Outline): string => name.replace(/#\d+$/, '')
const solidArea = (obstacles: readonly Obstacle[]): number => obstacles.reduce((sum, { area }) => sum + area, 0)
const placeOfOption = (model: AcousticModel, ...key: string[]): Place =>
  placeOf(model.physics.parts[0], 'method', ...key)

export function substituteBlocks(
  problem: AcousticProblem,
  requestFor: (geometry: Geometry, blocks: readonly Block[]) => MeshRequest,
): { problem: AcousticProblem; blocks: Block[] } {
  const { model, geometry: drawn } = problem
  const options = optionsOf(model)
  if (!drawn) return { problem, blocks: [{ names: options.block!, porosity: options.porosity! }] }
  const obstacles = obstaclesOf(model, drawn)
  const arrays = options.block ? [] : blocksRound(obstacles, drawn, options, placeOfOption(model))
  const names = arrays.map((_, i) => freshName(drawn, `block-${i + 1}`))
  const input = without(model, drawn, obstacles)
  const regions = arrays.map(({ corners }, i) => [names[i], { type: 'polygon', points: [...corners] }])
  const geometry = buildGeometry({ ...input, regions: { ...input.regions, ...Object.fromEntries(regions) } })
  const porosityOf = (within: readonly Obstacle[], area: number): number => {
    const porosity = options.porosity ?? 1 - solidArea(within) / area
    if (options.porosity !== undefined || (porosity > 0 && porosity < 1)) return porosity
    const cause = within.length ? 'The obstacles have more area than their block.' : 'The block holds no obstacles.'
    throw new InputError(placeOfOption(model, 'porosity'), cause, 'Give its "porosity".')
  }
  const isInBlock = ({ names: own }: { names: readonly string[] }): boolean =>
    own.some((name) => options.block!.includes(name))
  const blocks = options.block
    ? [
        {
          names: options.block,
          porosity: porosityOf(
            obstacles,
            geometry.faces.filter(isInBlock).reduce((sum, { area }) => sum + area, 0),
          ),
        },
      ]
    : arrays.map((array, i) => ({
        names: [names[i]],
        porosity: porosityOf(array.obstacles, areaOf(array.corners)),
        array,
      }))
  const local = model.mesh.local?.flatMap((entry) => {
    const on = entry.on.filter((name) => geometry.names.has(name) || !drawn.names.has(name))
    return on.length === entry.on.length ? [entry] : on.length ? [{ ...entry, on }] : []
  })
  const mesh = meshGeometry(geometry, { ...model.mesh, local }, requestFor(geometry, blocks))
  mesh.warnings.forEach((warning) => problem.warn(warning))
  const parts = [
    ...model.physics.parts,
    ...arrays.map((array, i) => ({ ...partAround(model, drawn, array), on: [names[i]] })),
  ]
  return { problem: { ...problem, model: { ...model, physics: { ...model.physics, parts } }, geometry, mesh }, blocks }
}

function obstaclesOf(model: AcousticModel, geometry: Geometry): Obstacle[] {
  const { obstacles: given, block } = optionsOf(model)
  const outlinesNamed = (key: 'obstacles' | 'block', list: readonly string[]): Outline[] =>
    list.flatMap((name) => {
      const place = placeOfOption(model, key)
      if (!geometry.names.has(name)) throw unknownName(name, 'region', geometry.names.keys(), place)
      const found = geometry.outlines.filter(
        (outline) => outline.names.includes(name) && outline.void === (key === 'obstacles'),
      )
      if (found.length) return found
      const wanted = key === 'obstacles' ? 'a void region' : 'a region of fluid'
      throw new InputError({ ...place, names: [name] }, `"${name}" is not ${wanted}.`, `Name ${wanted}.`)
    })
  const voids = geometry.outlines.filter((outline) => outline.void)
  const repeated = voids.filter((outline) => entryOf(outline) !== outline.name)
  const candidates = given ? new Set(outlinesNamed('obstacles', given)) : block || !repeated.length ? voids : repeated
  const areas = block && outlinesNamed('block', block)
  const isInside = ({ centre }: Obstacle): boolean =>
    areas!.some(({ sides }) =>
      encloses(
        sides.map(({ path }) => ({ path, reversed: false })),
        centre,
      ),
    )
  const obstacles = [...candidates].map(obstacleOf).filter((obstacle) => given || !areas || isInside(obstacle))
  const chosen = new Set(obstacles.map(({ outline }) => outline))
  const entries = new Set([...chosen].map(entryOf))
  const spared = voids.find((outline) => !chosen.has(outline) && entries.has(entryOf(outline)))
  if (!spared) return obstacles
  throw new InputError(
    { ...placeOfOption(model, 'obstacles'), names: [spared.name] },
    `Only some copies of "${entryOf(spared)}" would be replaced by the block.`,
    'Name the whole pattern in "obstacles", or split it in two.',
  )
}

/** The drawing less the obstacles, which must be rigid. */
function without(
  { geometry: input, physics }: AcousticModel,
  drawn: Geometry,
  obstacles: readonly Obstacle[],
): GeometryInput {
  const entries = new Set(obstacles.map(({ outline }) => entryOf(outline)))
  const gone = new Set(obstacles.flatMap(({ outline }) => [outline.name, ...outline.sides.map(({ curve }) => curve)]))
  const leavesOf = (name: string): readonly string[] => drawn.members.get(name) ?? [name]
  for (const condition of physics.conditions) {
    const name = 'on' in condition && condition.on?.find((on) => leavesOf(on).some((leaf) => gone.has(leaf)))
    if (!name) continue
    throw new InputError(
      { ...placeOf(condition, 'on'), names: [name] },
      `A porous block stands for rigid obstacles, but "${name}" has a condition.`,
      'Remove the condition, or use "boundary-element".',
    )
  }
  const groups = Object.entries(input.groups)
    .map(
      ([name, members]) =>
        [name, members.filter((member) => !leavesOf(member).every((leaf) => gone.has(leaf)))] as const,
    )
    .filter(([, members]) => members.length)
  const regions = Object.entries(input.regions).filter(([name]) => !entries.has(name))
  return { ...input, regions: Object.fromEntries(regions), groups: Object.fromEntries(groups) }
}

function partAround({ physics }: AcousticModel, { edges, faces }: Geometry, { obstacles }: ArrayBlock): AcousticPart {
  const rims = new Set(obstacles.flatMap(({ outline }) => outline.sides.map(({ curve }) => curve)))
  const wet = edges.find(({ spans, left, right }) => Math.max(left, right) >= 0 && rims.has(spans[0].curve))
  const names = wet ? ['*', ...faces[Math.max(wet.left, wet.right)].names] : []
  const part = physics.parts.findLast(({ on }) => on.some((name) => names.includes(name)))
  if (part) return part
  throw new InputError(
    { key: ['geometry', 'regions'], at: obstacles[0].centre },
    `The obstacle "${obstacles[0].outline.name}" stands in no fluid.`,
    'Put it after the region that it cuts, and give that region a part.',
  )
}

function freshName(geometry: Geometry, name: string): string {
  return geometry.names.has(name) ? freshName(geometry, `${name}'`) : name
}

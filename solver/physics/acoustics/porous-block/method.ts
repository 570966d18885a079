import type { LinearState } from '../../../algorithms/operators'
import { selectBlocks } from '../../../fem/selection'
import { vectorAt } from '../../../fem/vector3'
import { formatPoint } from '../../../geometry/plane'
import type { MeshRequest } from '../../../mesh/mesh'
import type { Geometry } from '../../../geometry/geometry'
import { placeOf } from '../../../model/place'
import type { Table } from '../../../results/result'
import type { Discretisation } from '../../discretisation'
import type { Fluid } from '../fluid'
import { discretiseResolved } from '../lagrange/method'
import { waveMeshRequest } from '../mesh-size'
import { refusalOfMixedOptions, refusalUnlessPlaneFluid, requirePlaneMesh } from '../plane/scope'
import { CYLINDER_ARRAYS } from '../plane/sources'
import { greatestWavenumber } from '../plane/wavenumber'
import { resolveAcoustics, type Acoustics } from '../resolve'
import type { AcousticMethod, AcousticModel, AcousticPart, AcousticProblem } from '../schema'
import { optionsOf, porousBlockSchema, type Options } from './options'
import { areaOf } from './polygons'
import { PorousFluid, blockSides, porousOf } from './porous-fluid'
import { channelSection, travellingModes } from './section-modes'
import { substituteBlocks, type Block } from './substitute'

/** The spacing of the obstacles in radians of the wave, beyond which they no longer act as a uniform medium. */
const WIDEST_SPACING = 1
const UNEVEN = 1.3

export const porousBlockMethod: AcousticMethod = {
  schema: porousBlockSchema,
  sources: [CYLINDER_ARRAYS],
  limits:
    'It solves a model of the array, so refining the mesh does not remove its error. The obstacles must be rigid, round, and a sixth of a wavelength apart at most.',
  unrefined:
    'The estimate is that of the porous block, and leaves out how far the block is from the real array. Compare with "boundary-element".',
  studies: ['harmonic'],
  refuses,
  meshRequest: (model, _, geometry) => (geometry ? undefined : { order: optionsOf(model).order }),
  discretise: (problem) => discretise(problem) as Discretisation,
}

function refuses(model: AcousticModel, part: AcousticPart): string | undefined {
  const general =
    refusalUnlessPlaneFluid(model, part) ?? refusalOfMixedOptions(model, part, Object.keys(porousBlockSchema.shape))
  if (general) return general
  const { block, porosity, obstacles } = part.method as Options
  const { soundSpeed } = model.materials[part.material ?? ''] ?? {}
  if (soundSpeed?.uses.space) return 'it needs a speed of sound that does not vary within a material'
  if (model.mesh.file)
    return block && porosity && !obstacles
      ? undefined
      : 'on a mesh file it needs "block" and "porosity", and no "obstacles"'
  if (model.mesh.mesher === 'gmsh') return 'it uses the built-in mesher'
  const voids = Object.values(model.geometry.regions).filter((region) => region.void)
  const isArray = voids.length > 2 || voids.some(({ pattern }) => pattern)
  return block || isArray ? undefined : 'it needs an array of voids, or a region named in "block"'
}

function discretise(drawn: AcousticProblem): Discretisation<LinearState> {
  const options = optionsOf(drawn.model)
  const { problem, blocks } = substituteBlocks(drawn, (geometry, found) => requestFor(drawn, geometry, found))
  requirePlaneMesh(problem)
  warnOfPoorArrays(problem, blocks)
  const acoustics = withPorousFluids(resolveAcoustics(problem, options.order), blocks)
  const lagrange = discretiseResolved(acoustics)
  const sectionAt = channelSection(acoustics)
  const modes: Table['rows'][number][] = []
  return {
    ...lagrange,
    harmonic(omega, loads, damping) {
      const squares = sectionAt && omega ? travellingModes(sectionAt(omega)) : []
      modes.push(...squares.map((square, n) => [omega / (2 * Math.PI), n, Math.sqrt(square)]))
      return lagrange.harmonic!(omega, loads, damping)
    },
    sampler() {
      const sampler = lagrange.sampler()
      const segments = Float32Array.from(
        blockSides(acoustics)
          .flat()
          .flatMap((vertex) => vectorAt(problem.mesh.coordinates, vertex)),
      )
      return { ...sampler, canvas: { ...sampler.canvas, overlays: [{ label: 'Porous block', segments }] } }
    },
    findings() {
      const findings = lagrange.findings!()
      const columns = [
        { label: 'Frequency', dimension: 'frequency' },
        { label: 'Mode' },
        { label: 'Axial wavenumber', dimension: '1/length' },
      ]
      const ofModes = modes.length ? [{ title: 'Modes that travel past the block', columns, rows: modes }] : []
      return { ...findings, tables: [...(findings.tables ?? []), blockTable(options, blocks), ...ofModes] }
    },
  }
}

function requestFor({ model, analysis }: AcousticProblem, geometry: Geometry, blocks: readonly Block[]): MeshRequest {
  const options = optionsOf(model)
  const request = waveMeshRequest(model, analysis, geometry, options.order)
  const ratios = blocks.map(({ porosity }) => porousOf(options, porosity).wavenumberRatio)
  return { ...request, defaultSize: request.defaultSize! / Math.max(1, ...ratios) }
}

function withPorousFluids(acoustics: Acoustics, blocks: readonly Block[]): Acoustics {
  const { model, mesh } = acoustics.problem
  const fluids = new Map(acoustics.fluids)
  for (const { names, porosity } of blocks) {
    const porous = porousOf(optionsOf(model), porosity)
    const inPlaceOf = new Map<Fluid, Fluid>()
    for (const cells of selectBlocks(mesh, names, ['cells'], placeOf(model.physics.parts[0], 'method', 'block'))) {
      const host = acoustics.fluids.get(cells)!
      if (!inPlaceOf.has(host)) inPlaceOf.set(host, new PorousFluid(model, host, porous))
      fluids.set(cells, inPlaceOf.get(host)!)
    }
  }
  return { ...acoustics, fluids }
}

function warnOfPoorArrays({ model, analysis, warn }: AcousticProblem, blocks: readonly Block[]): void {
  const k = greatestWavenumber(model, analysis)
  for (const { spacing, unevenness, corners } of blocks.flatMap(({ array }) => array ?? [])) {
    if (k * spacing > WIDEST_SPACING) {
      const perWave = Number(((2 * Math.PI) / (k * spacing)).toPrecision(2))
      warn(
        `At the highest frequency there are only ${perWave} obstacles to a wavelength, too few to act as a porous block. ` +
          'Compare with "boundary-element".',
      )
    }
    if (unevenness > UNEVEN) {
      warn(
        `The obstacles do not fill the block at ${formatPoint(corners[0])} evenly, but it is taken as uniform. ` +
          'If they make another shape, draw it as a region and name it in "block".',
      )
    }
  }
}

function blockTable(options: Options, blocks: readonly Block[]): Table {
  const labels = ['Porosity γ', 'Inertia factor S', 'Wavenumber ratio']
  return {
    title: 'Porous blocks',
    columns: [
      { label: 'Block' },
      { label: 'Obstacles' },
      { label: 'Area', dimension: 'area' },
      ...labels.map((label) => ({ label })),
    ],
    rows: blocks.map(({ names, porosity, array }) => {
      const { inertia, wavenumberRatio } = porousOf(options, porosity)
      return [
        names.join(', '),
        array?.obstacles.length ?? null,
        array ? areaOf(array.corners) : null,
        porosity,
        inertia,
        wavenumberRatio,
      ]
    }),
  }
}

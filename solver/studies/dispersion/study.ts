import { InputError } from '../../errors'
import { assignParts } from '../../fem/selection'
import { buildGeometry } from '../../geometry/build'
import {
  amplitudeRatio,
  largestPhase,
  phaseAdvance,
  stopBands,
  wavenumberError,
  type LineElement,
} from '../../maths/dispersion'
import { highestOmega, nodesPerWavelength, pathAcross, surveyBlock, type CellWave, type Wave } from '../../mesh/adviser'
import { makeMesh } from '../../mesh/make-mesh'
import type { CellBlock, Mesh } from '../../mesh/mesh'
import { summariseMesh } from '../../mesh/quality'
import type { PartInput } from '../../model/model'
import { placeOf } from '../../model/place'
import type { Complex } from '../../model/values'
import type { Analysis } from '../../physics/physics'
import type { Table } from '../../results/result'
import type { CompositeRun, CompositeStudy } from '../study'
import { adviceTable, dispersionCharts, stopBandTable } from './curves'
import { cellPicture } from './picture'
import { analysisFor, dispersionSchema, elementFor, type DispersionSettings } from './settings'

const DEGREE = Math.PI / 180
/** How much longer than the size that was asked for the meshers make their longest edges. */
const OVERSHOOT = { point: 1, line: 1, triangle: 1.35, quad: 1.45, tet: 1.65, hex: 1.45 }
/** A mesher that rounds to whole cells may exceed a size, and so a tolerance, by a little. */
const SLACK = 1.02

/** What the coarsest cell of one part does to its wave. */
interface PartFigures extends CellWave {
  readonly on: string
  readonly wave: string
  readonly nodesPerWavelength: number
  /** Complex in a stop band. */
  readonly meshWavenumber: Complex
  readonly error: number
  readonly speedRatio: number
  /** Absent in a stop band. */
  readonly amplitudeRatio?: number
  /** In degrees, over the path. */
  readonly phaseError: number
  /** Where the computed wave is the opposite of the true one. */
  readonly reversalDistance: number
}

function figuresOf(on: string, wave: Wave, cell: CellWave, element: LineElement, path: number): PartFigures {
  const { wavenumber, size } = cell
  const phase = wavenumber * size
  const [advance, decay] = phaseAdvance(element, phase)
  const [error] = wavenumberError(element, phase)
  return {
    on,
    wave: wave.name,
    wavenumber,
    size,
    nodesPerWavelength: nodesPerWavelength(element.order, phase),
    meshWavenumber: [advance / size, decay / size],
    error,
    speedRatio: phase / advance,
    amplitudeRatio: decay ? undefined : amplitudeRatio(element, phase),
    phaseError: (error * wavenumber * path) / DEGREE,
    reversalDistance: Math.PI / Math.abs(error * wavenumber),
  }
}

function partTable(parts: readonly PartFigures[], estimate: boolean): Table {
  return {
    title: `Dispersion in the coarsest cell of each part${estimate ? ' (an estimate)' : ''}`,
    columns: [
      { label: 'Part' },
      { label: 'Wave' },
      { label: 'Longest edge', dimension: 'length' },
      { label: 'κh' },
      { label: 'Nodes to a wavelength' },
      { label: 'κₕ/κ − 1' },
      { label: 'Phase error', dimension: 'angle' },
    ],
    rows: parts.map((part) => [
      part.on,
      part.wave,
      part.size,
      part.wavenumber * part.size,
      part.nodesPerWavelength,
      part.error,
      part.phaseError,
    ]),
  }
}

/** The mesh that the harmonic study would use. Supports and loads may still be missing. */
async function meshFor(
  { model, physics, environment, settings }: CompositeRun<DispersionSettings>,
  analysis: Analysis,
): Promise<Mesh> {
  const fault = physics.missing(model).find(({ place }) => place.key?.[1] !== 'conditions')
  if (fault) throw new InputError(fault.place, fault.cause, fault.remedy)
  const geometry = model.mesh.file === undefined ? buildGeometry(model.geometry) : undefined
  const request = physics.meshRequest(model, analysis, geometry)
  if (request && !(request.linesOnly && geometry && geometry.dimension > 1)) {
    return makeMesh({ settings: model.mesh, geometry, request, environment })
  }
  const remedy = 'Choose the method "lagrange", or use a convergence study.'
  throw new InputError(placeOf(settings), "The model's method fills it with no mesh that could be judged.", remedy)
}

export const dispersionStudy: CompositeStudy<DispersionSettings> = {
  schema: dispersionSchema,
  async compose(run) {
    const { settings, model, physics } = run
    if (!physics.wave) {
      const cause = `The mesh adviser knows no waves in the "${model.physics.type}" physics.`
      throw new InputError(placeOf(settings), cause, 'Use a convergence study instead.')
    }
    const analysis = analysisFor(settings, model)
    const omega = highestOmega(analysis.frequencies)
    run.progress({ task: 'Meshing' })
    const mesh = await meshFor(run, analysis)
    const waves = new Map<CellBlock, Wave>()
    const coarsest = new Map<PartInput, { wave: Wave; cell: CellWave }>()
    let highest = 0
    for (const [block, part] of assignParts(mesh, model.physics.parts)) {
      const wave = physics.wave(model, part, block.names)
      const survey = wave && surveyBlock(mesh, block, wave, omega)
      if (!wave || !survey?.highest) continue
      waves.set(block, wave)
      highest = Math.max(highest, survey.highest)
      const [cell, rival] = [survey.coarsest, coarsest.get(part)?.cell]
      if (!rival || cell.wavenumber * cell.size > rival.wavenumber * rival.size) coarsest.set(part, { wave, cell })
    }
    if (highest === 0) {
      const remedy = 'Give the materials a density, and the study a frequency above 0.'
      throw new InputError(placeOf(settings), 'No wave travels in the model.', remedy)
    }

    const warnings = [...mesh.warnings]
    const element = elementFor(settings, [...coarsest.keys()], (message) => warnings.push(message))
    const path = settings.path ?? pathAcross(mesh)
    const tolerance = settings.tolerance ?? ((settings.phaseError ?? 1) * DEGREE) / (highest * path)
    const overshoot = Math.max(...[...waves.keys()].map(({ shape }) => OVERSHOOT[shape]))
    const meshSize = largestPhase(element, tolerance) / highest / overshoot
    const parts = [...coarsest].map(([{ on }, { wave, cell }]) => figuresOf(on.join(', '), wave, cell, element, path))
    const estimate = mesh.dimension > 1 || [...waves.values()].some(({ scalar }) => !scalar)
    const worst = parts.reduce((a, b) => (b.nodesPerWavelength < a.nodesPerWavelength ? b : a))
    for (const { on } of parts.filter(({ meshWavenumber }) => meshWavenumber[1] > 0)) {
      warnings.push(`The cells of "${on}" are in a stop band: they damp the wave instead of carrying it.`)
    }
    const allowed = (tolerance * highest * path) / DEGREE
    if (parts.some(({ phaseError }) => Math.abs(phaseError) > allowed * SLACK)) {
      const [lost, size] = [Math.max(...parts.map(({ phaseError }) => Math.abs(phaseError))), meshSize].map((value) =>
        Number(value.toPrecision(3)),
      )
      warnings.push(
        `The mesh loses ${estimate ? 'an estimated ' : ''}${lost}° over the path, and the tolerance is ${Number(allowed.toPrecision(3))}°. A mesh size of ${size} meets it.`,
      )
    }
    const advice = adviceTable(element, highest * overshoot, (other) => largestPhase(other, tolerance))
    const bands = stopBands(element)
    return {
      unknowns: 0,
      warnings,
      outputs: {},
      outputDimensions: {},
      methods: [],
      mesh: summariseMesh(mesh),
      details: {
        frequency: omega / (2 * Math.PI),
        order: element.order,
        path,
        tolerance,
        estimate,
        meshSize,
        parts,
        stopBands: bands.slice(0, -1).map(({ from, to }) => [from, to]),
        cutOff: bands.at(-1)!.from,
      },
      checks: [],
      tables: [
        partTable(parts, estimate),
        estimate ? { ...advice, title: `${advice.title} (an estimate)` } : advice,
        stopBandTable(element),
      ],
      charts: dispersionCharts(element, worst.wavenumber * worst.size),
      picture: run.pictures ? cellPicture(mesh, waves, omega, element, path) : undefined,
    }
  },
}

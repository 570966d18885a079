import type { FieldValues, Snapshot } from '../../../results/result'
import type { Sampler } from '../../discretisation'
import type { Frame } from '../method'
import type { FrameState } from '../structure/state'
import { frameSamples, type Samples } from './canvas'
import { plyCharts } from './ply-charts'
import { MOTION_AND_FORCE, NOT_LINEAR, STRESSES } from './quantities'
import { reactionsOf } from './reactions'
import { Reading, isTotal } from './reading'
import { extremesTable, reactionMarkers, reactionTable } from './tables'

/** A force this small beside the largest is round-off, which a diagram would blow up. */
const NOISE = 1e-9

export function frameSampler({ structure, problem }: Frame): Sampler<FrameState> {
  const samples = frameSamples(structure)
  const analysis = problem.analysis.type
  const total = isTotal(analysis)
  return {
    canvas: samples.canvas,
    sample(state): Snapshot {
      const reading = new Reading(structure, analysis, state)
      const re = sampleFields(reading, samples, structure.layout.size)
      const im =
        analysis === 'harmonic'
          ? sampleFields(new Reading(structure, analysis, state, 'im'), samples, structure.layout.size)
          : undefined
      const fields: Record<string, FieldValues> = {}
      for (const [name, values] of Object.entries(re)) {
        const exists = (total || !NOT_LINEAR.has(name)) && !values.every(Number.isNaN)
        if (exists) fields[name] = { re: Float32Array.from(values), ...(im && { im: Float32Array.from(im[name]) }) }
      }
      if (!total) return { fields }
      const reactions = reactionsOf(structure, analysis, state)
      const still = analysis === 'static'
      const extras = state.extras?.() ?? {}
      return {
        fields,
        markers: [...reactionMarkers(reactions, structure.layout.size), ...(extras.markers ?? [])],
        tables: [
          reactionTable(reactions, structure.layout.size),
          ...(still ? [extremesTable(samples, re, reading)] : []),
          ...(extras.tables ?? []),
        ],
        charts: [...(still ? plyCharts(structure, samples, re, reading) : []), ...(extras.charts ?? [])],
        insets: extras.insets,
      }
    },
  }
}

function sampleFields(reading: Reading, { element, s }: Samples, size: number): Record<string, Float64Array> {
  const fields: Record<string, Float64Array> = {}
  const field = (name: string): Float64Array => (fields[name] ??= new Float64Array(s.length).fill(NaN))
  const [M, V, N, ux, uy, rz] = Object.keys(MOTION_AND_FORCE).map(field)
  const [sTop, sBottom, sMax, sMin, tau, gamma, utilisation] = Object.keys(STRESSES).map(field)
  let largest = 0
  for (let i = 0; i < s.length; i++) {
    const state = reading.state(element[i], s[i])
    ;({ M: M[i], V: V[i], N: N[i], ux: ux[i], uy: uy[i], rz: rz[i] } = state)
    const stresses = reading.stresses(element[i], s[i], state).summary()
    ;({ sTop: sTop[i], sBottom: sBottom[i], sMax: sMax[i], sMin: sMin[i] } = stresses)
    ;({ tau: tau[i], gamma: gamma[i], utilisation: utilisation[i] } = stresses)
    for (const name in state.own) field(name)[i] = state.own[name]
    largest = Math.max(largest, Math.abs(N[i]), Math.abs(V[i]), Math.abs(M[i]) / size)
  }
  for (const [values, least] of [
    [N, largest],
    [V, largest],
    [M, largest * size],
  ] as const) {
    for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) < NOISE * least) values[i] = 0
  }
  return fields
}

/** The engineering symbol of each condition. One that has none of its own is marked where it acts and captioned. */
import type { Point, Position } from '../model/values'
import { varyingValuesIn } from '../model/values'
import { valueAt, type Captions, type Condition } from './condition-values'
import { along, dot, flat, leftOf, norm, polar, scaled, unit, type Vec } from './plane'
import type { Ink } from './primitives'
import type { BandStyle, Glyph } from './scene'
import type { CurveSample, PointSite, Sites } from './sites'

type Symboliser = (condition: Condition, sites: Sites, captions: Captions) => Glyph[]

const LOAD_PIECES = 12

const BANDS: Readonly<Record<string, readonly [BandStyle, Ink]>> = {
  clamped: ['hatched', 'support'],
  simple: ['rollers', 'support'],
  symmetry: ['dashed', 'support'],
  fixed: ['solid', 'support'],
  convection: ['dashed', 'boundary'],
  absorbing: ['dashed', 'boundary'],
  open: ['dashed', 'boundary'],
  impedance: ['hatched', 'boundary'],
}

const has = (condition: Condition, key: string): boolean => condition[key] !== undefined

/** Labels the first glyph alone. */
function labelled(glyphs: Glyph[], label: string): Glyph[] {
  return glyphs.map((glyph, i) => (i ? glyph : { ...glyph, label }))
}

function axesOf(condition: Condition): [x: Vec, y: Vec] {
  const x = polar((valueAt(condition.angle, [0, 0]) * Math.PI) / 180)
  return [x, leftOf(x)]
}

/** The sense of `axis` that leads away from the members; its negative unless they lie there. */
function towardsGround(axis: Vec, { away }: PointSite): Vec {
  return dot(axis, away) > 0.9 ? axis : scaled(axis, -1)
}

function positionsOf(condition: Condition, sites: Sites): Vec[] {
  const at = has(condition, 'at') ? sites.locate(condition.at as Position) : undefined
  return at ? [at] : sites.points(condition.on ?? []).map((site) => site.at)
}

function bands(condition: Condition, sites: Sites, style: BandStyle, ink: Ink): Glyph[] {
  return sites.curves(condition.on ?? []).map((samples) => ({
    kind: 'band',
    stations: samples.map(({ at, outward }) => ({ at, direction: outward })),
    style,
    ink,
  }))
}

const marked: Symboliser = (condition, sites, captions) => {
  const [style, ink] = BANDS[condition.type] ?? ['solid', 'load']
  const points = positionsOf(condition, sites).map((at): Glyph => ({ kind: 'source', at, ink }))
  const glyphs = [...points, ...bands(condition, sites, style, ink)]
  const direction = Array.isArray(condition.direction) ? unit(flat(condition.direction as unknown as Point)) : undefined
  return labelled(glyphs.length ? glyphs : [{ kind: 'note', direction, ink }], captions.summary(condition))
}

const support: Symboliser = (condition, sites) => {
  const [x, y] = axesOf(condition)
  const holds = Number(has(condition, 'ux')) + Number(has(condition, 'uy'))
  const clamped = has(condition, 'rz')
  const points = sites.points(condition.on ?? []).map((site): Glyph => {
    const sideways = holds === 1 ? has(condition, 'ux') : clamped && Math.abs(dot(x, site.away)) > 0.9
    const direction = towardsGround(sideways ? x : y, site)
    return { kind: 'support', at: site.at, direction, holds, clamped, ink: 'support' }
  })
  return [...points, ...bands(condition, sites, holds === 2 ? 'hatched' : 'rollers', 'support')]
}

const grounded =
  (kind: 'spring' | 'dashpot', keys: readonly [x: string, y: string, turn: string]): Symboliser =>
  (condition, sites) =>
    sites.points(condition.on ?? []).flatMap((site) => {
      const straight = axesOf(condition).flatMap((axis, i): Glyph[] =>
        has(condition, keys[i]) ? [{ kind, at: site.at, direction: towardsGround(axis, site), ink: 'support' }] : [],
      )
      return has(condition, keys[2]) ? [...straight, { kind: 'coil', at: site.at, ink: 'support' }] : straight
    })

const force: Symboliser = (condition, sites, captions) => {
  const glyphs = positionsOf(condition, sites).flatMap((at) =>
    ['fx', 'fy', 'mz'].flatMap((key): Glyph[] => {
      const value = valueAt(condition[key], at)
      if (!value) return []
      const shared = { at, ink: 'load', label: captions.figure(Math.abs(value), condition, key) } as const
      if (key === 'mz') return [{ kind: 'moment', anticlockwise: value > 0, ...shared }]
      return [{ kind: 'force', direction: scaled(key === 'fx' ? [1, 0] : [0, 1], Math.sign(value)), ...shared }]
    }),
  )
  return glyphs.length ? glyphs : marked(condition, sites, captions)
}

/** A load along curves, whose keys each give a component in the direction stated. */
const spread =
  (components: Readonly<Record<string, (sample: CurveSample) => Vec>>): Symboliser =>
  (condition, sites, captions) => {
    const keys = Object.keys(components).filter((key) => has(condition, key))
    const loadAt = (sample: CurveSample): Vec =>
      keys.reduce<Vec>(
        (sum, key) => along(sum, components[key](sample), valueAt(condition[key], sample.at, sample.s)),
        [0, 0],
      )
    const varies = varyingValuesIn(keys.map((key) => condition[key])).some(({ constant }) => constant === undefined)
    const edges = sites.curves(condition.on ?? [], varies ? LOAD_PIECES : 2)
    const loads = edges.map((samples) => samples.map(loadAt))
    const peak = loads.flat().reduce((most, load) => Math.max(most, norm(load)), 0)
    if (!peak) return marked(condition, sites, captions)
    const glyphs = edges.map((samples, edge): Glyph => {
      const stations = samples.map(({ at }, i) => ({ at, direction: scaled(loads[edge][i], 1 / peak) }))
      return { kind: 'spread', stations, ink: 'load' }
    })
    const isUniform = loads.flat().every((load) => norm(load) > 0.999 * peak)
    return labelled(glyphs, `${isUniform ? '' : 'up to '}${captions.figure(peak, condition, keys[0])}`)
  }

const hinge: Symboliser = (condition, sites) =>
  sites.curves(condition.on ?? []).flatMap((samples) => {
    const [first, last] = [samples[0], samples.at(-1)!]
    const ends: Glyph[] = []
    if (condition.end !== 'to' && first.s < 1e-9) {
      ends.push({ kind: 'hinge', at: first.at, direction: first.tangent, ink: 'outline' })
    }
    if (condition.end !== 'from' && last.s > 1 - 1e-9) {
      ends.push({ kind: 'hinge', at: last.at, direction: scaled(last.tangent, -1), ink: 'outline' })
    }
    return ends
  })

const gravity: Symboliser = (condition, _sites, captions) => {
  const given: Vec = [valueAt(condition.gx, [0, 0]), valueAt(condition.gy, [0, 0])]
  const direction = norm(given) ? unit(given) : ([0, -1] as const)
  return [{ kind: 'note', direction, ink: 'load', label: captions.summary(condition) }]
}

const inward = ({ outward }: CurveSample): Vec => scaled(outward, -1)

const SYMBOLISERS: Readonly<Record<string, Symboliser>> = {
  support,
  force,
  hinge,
  gravity,
  spring: grounded('spring', ['kx', 'ky', 'kr']),
  dashpot: grounded('dashpot', ['cx', 'cy', 'cr']),
  mass: (condition, sites) => positionsOf(condition, sites).map((at) => ({ kind: 'mass', at, ink: 'boundary' })),
  tie: (condition, sites) => [{ kind: 'link', run: positionsOf(condition, sites), ink: 'support' }],
  'line-load': spread({ qx: () => [1, 0], qy: () => [0, 1], qt: (at) => at.tangent, qn: (at) => leftOf(at.tangent) }),
  traction: spread({ tx: () => [1, 0], ty: () => [0, 1] }),
  flux: spread({ value: inward }),
  // A pressure pushes on a solid, but in acoustics it is the value of the field.
  'elasticity/pressure': spread({ value: inward }),
  'solid-beam/pressure': spread({ value: inward }),
}

export function conditionGlyphs(physics: string, condition: Condition, sites: Sites, captions: Captions): Glyph[] {
  const symbolise = SYMBOLISERS[`${physics}/${condition.type}`] ?? SYMBOLISERS[condition.type] ?? marked
  const glyphs = symbolise(condition, sites, captions)
  return glyphs.length || condition.on ? glyphs : marked(condition, sites, captions)
}

/** Gauss rules on panels that shrink towards the ends of [0, 1], for integrands with layers there. */
import type { Rule } from '../../../fem/quadrature'
import { gaussLegendre, type LineRule } from '../../../maths/gauss'

const GAUSS_POINTS = 8
/** The panel at an end spans at most this many decay lengths, and each further one is about thrice as far from it. */
const FIRST_PANEL = 5
const GROWTH = 3

/** How many cuts the half of [0, 1] needs in which exp(−rate·t) decays; at 0 it needs no cut at the middle either. */
export function levelFor(rate: number): number {
  return rate <= FIRST_PANEL ? 0 : 1 + Math.max(0, Math.ceil(Math.log(rate / (2 * FIRST_PANEL)) / Math.log(GROWTH)))
}

const lines = new Map<string, LineRule>()

/** With `evenPanels`, no panel is longer than one over that number. */
export function gradedLine(startLevel: number, endLevel: number, evenPanels = 1): LineRule {
  const key = `${startLevel} ${endLevel} ${evenPanels}`
  if (lines.has(key)) return lines.get(key)!
  const cuts = (level: number): number[] => Array.from({ length: level }, (_, i) => 0.5 / GROWTH ** i)
  const breaks = [...new Set([0, 1, ...cuts(startLevel), ...cuts(endLevel).map((t) => 1 - t)])].sort((a, b) => a - b)
  const gauss = gaussLegendre(GAUSS_POINTS)
  const points: number[] = []
  const weights: number[] = []
  for (let i = 1; i < breaks.length; i++) {
    const panels = Math.ceil((breaks[i] - breaks[i - 1]) * evenPanels)
    const width = (breaks[i] - breaks[i - 1]) / panels
    for (let panel = 0; panel < panels; panel++) {
      points.push(...gauss.points.map((t) => breaks[i - 1] + (panel + t) * width))
      weights.push(...gauss.weights.map((weight) => weight * width))
    }
  }
  lines.set(key, { points: Float64Array.from(points), weights: Float64Array.from(weights) })
  return lines.get(key)!
}

const rules = new Map<LineRule, Map<LineRule | undefined, Rule>>()

/** One line rule as that of a side, or two as that of a quadrilateral. */
export function ruleOf(first: LineRule, second?: LineRule): Rule {
  if (!rules.has(first)) rules.set(first, new Map())
  const known = rules.get(first)!
  if (!known.has(second)) {
    const across = second ?? { points: [0], weights: [1] }
    known.set(second, {
      points: Float64Array.from([...across.points].flatMap((v) => [...first.points].flatMap((u) => [u, v, 0]))),
      weights: Float64Array.from([...across.weights].flatMap((weight) => [...first.weights].map((w) => w * weight))),
    })
  }
  return known.get(second)!
}

/** Draws evenly spaced samples towards both ends, so that a dozen of them show the layers at this |a|h/κ. */
export function samplesTowardsEdges(peclet: number): (t: number) => number {
  // The slope at the ends is 2β/sinh 2β, which comes to about 4/Pe.
  const beta = Math.max(1e-3, Math.log(1 + (peclet * Math.log(1 + peclet / 4)) / 1.5) / 2)
  return (t) => (1 + Math.tanh(beta * (2 * t - 1)) / Math.tanh(beta)) / 2
}

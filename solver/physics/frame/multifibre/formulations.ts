/**
 * The four elements. The internal unknowns of FCQ are here the heights of bubbles on the linear functions. They span
 * the same polynomials as the paper's, and no rigid motion changes them. All are lengths.
 */
import { gaussLegendre } from '../../../maths/gauss'
import type { Formulation } from '../fibres/element'
import { beamShape, type NaturalShape } from '../nonlinear/chord-element'

/** The even and the odd bubble, and their rates along the axis. */
function bubbles(x: number, L: number): { values: number[]; rates: number[] } {
  return {
    values: [4 * x * (1 - x), 4 * x * (1 - x) * (1 - 2 * x)],
    rates: [(4 * (1 - 2 * x)) / L, (4 * (1 - 6 * x + 6 * x * x)) / L],
  }
}

function linearShape(x: number, L: number): NaturalShape {
  const none = [0, 0, 0]
  return { u: [x, 0, 0], du: [1 / L, 0, 0], w: none, dw: none, turn: [0, 1 - x, x], dTurn: [0, -1 / L, 1 / L] }
}

/** A cubic deflection and a quadratic rotation; with `axial`, a cubic axial displacement too. */
function cubicShape(x: number, L: number, axial: boolean): NaturalShape {
  const [linear, { values, rates }] = [linearShape(x, L), bubbles(x, L)]
  const last = (terms = [0, 0]): number[] => (axial ? terms : [])
  return {
    u: [...linear.u, 0, 0, 0, ...last(values)],
    du: [...linear.du, 0, 0, 0, ...last(rates)],
    w: [...linear.w, ...values, 0, ...last()],
    dw: [...linear.dw, ...rates, 0, ...last()],
    turn: [...linear.turn, 0, 0, values[0] / L, ...last()],
    dTurn: [...linear.dTurn, 0, 0, rates[0] / L, ...last()],
  }
}

export const FORMULATIONS = {
  'fcq-axial': { internal: 5, ...gaussLegendre(3), shape: (x, L) => cubicShape(x, L, true) },
  fcq: { internal: 3, ...gaussLegendre(3), shape: (x, L) => cubicShape(x, L, false) },
  fcqm: { internal: 0, ...gaussLegendre(2), shape: beamShape },
  fli: { internal: 0, ...gaussLegendre(1), shape: linearShape },
} satisfies Record<string, Formulation>

import type { Algorithms } from '../physics/discretisation'
import { bucklingModesOf, vibrationModes } from './eigenmodes'
import { firstOrderMarcher } from './first-order'
import { harmonicSolver } from './harmonic'
import type { LinearState, Operators } from './operators'
import { secondOrderMarcher } from './second-order'
import { solveStatic } from './static'
import { System, type Warn } from './system'

/** Every linear algorithm on a method's operators. The method's record says which studies may use them. */
export function linearAlgorithms(
  operators: Operators,
  warn: Warn,
): Required<Omit<Algorithms<LinearState>, 'nonlinear'>> {
  const system = new System(operators, warn)
  return {
    static: (combinations) => solveStatic(system, combinations),
    modal: (count, mass) => vibrationModes(system, count, mass),
    buckling: (count, loads) => bucklingModesOf(system, count, loads),
    harmonic: harmonicSolver(system),
    transient: (settings) => (operators.mass ? secondOrderMarcher : firstOrderMarcher)(system, settings),
  }
}

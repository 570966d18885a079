import { vibrationModes } from '../../../algorithms/eigenmodes'
import { System } from '../../../algorithms/system'
import { tunedModes } from '../../../algorithms/tuned-modes'
import { Assembler } from '../../../linalg'
import { MechanismError, type Mode } from '../../discretisation'
import type { DuctState, Network } from './network'

/** An element that spans more phase than this has too few functions for the modes below, so that some may be missed. */
const MOST_PHASE = 3.5 * Math.PI

export function ductModes(network: Network, count: number): Mode<DuctState>[] {
  const { elements, size, held } = network
  const { warn, progress } = network.acoustics.problem
  const pattern = network.pattern()
  const modesAt = (tuning: number, wanted: number): Mode<DuctState>[] => {
    const [K, M] = [new Assembler(pattern), new Assembler(pattern)]
    const bases = elements.map((element) => {
      const basis = element.basis(tuning)
      element.integrate(basis)
      K.addBlock(element.unknowns, element.stiffness)
      M.addBlock(element.unknowns, element.mass)
      return basis
    })
    const operators = {
      size,
      held,
      definite: true,
      stiffness: () => K.toMatrix(),
      mass: () => M.toMatrix(),
      load: () => ({ re: new Float64Array(size) }),
      prescribed: () => ({ re: new Float64Array(held.length) }),
      mechanism: () =>
        new MechanismError<never>({ key: ['mesh'] }, 'The modes cannot be told apart.', 'Use fewer cells.'),
    }
    return vibrationModes(new System(operators, warn), wanted, 'consistent').map(({ eigenvalue, state }) => ({
      eigenvalue,
      state: { loads: {}, omega: Math.sqrt(eigenvalue), values: state.values, bases },
    }))
  }
  const modes = tunedModes(modesAt, count, (fraction) => progress('Tuning to each mode', fraction))
  const longest = elements.reduce((most, { transit }) => Math.max(most, transit), 0)
  const doubtful = modes.findIndex(({ state }) => state.omega! * longest > MOST_PHASE)
  if (doubtful >= 0) {
    warn(
      `The mesh is too coarse from mode ${doubtful + 1} on, and may miss modes there. Refine it, or remove its settings.`,
    )
  }
  return modes
}

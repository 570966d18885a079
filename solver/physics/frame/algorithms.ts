/** The shared linear algorithms, behind the frame's own tests. */
import { linearAlgorithms } from '../../algorithms/linear'
import { once } from '../../algorithms/once'
import { System } from '../../algorithms/system'
import { tunedHarmonic } from '../../algorithms/tuned-harmonic'
import type { Algorithms } from '../discretisation'
import { coarseMember } from './default-mesh'
import type { Frame, FrameMethod } from './method'
import { materialsOf } from './model/zoning'
import { nonlinearAlgorithm } from './nonlinear/system'
import { checkLoadUse } from './structure/load-use'
import type { FrameState } from './structure/state'
import { withElements } from './structure/structure'

/** Beyond this rotation, in radians, a linear result is several per cent off. */
const LARGE_ROTATION = 0.25

export function frameAlgorithms(frame: Frame, methods: readonly FrameMethod[]): Algorithms<FrameState> {
  const { structure, problem } = frame
  const { model, analysis, warn } = problem
  const shared = once(() => linearAlgorithms(frame.operators(structure), warn))
  const stable = (): ReturnType<typeof shared> => {
    frame.requireStable()
    return shared()
  }
  const judgeMesh = (omega: number): void => {
    const member = coarseMember(structure, analysis, omega)
    if (!member) return
    const frequency = Number((omega / (2 * Math.PI)).toPrecision(4))
    warn(`The mesh of "${member.name}" may be too coarse for ${frequency} Hz. Refine it, or remove the mesh settings.`)
  }
  const judgeSweep = once(() =>
    judgeMesh(2 * Math.PI * (analysis.frequencies ?? []).reduce((a, b) => Math.max(a, b), 0)),
  )
  if (['modal', 'harmonic', 'transient'].includes(analysis.type)) {
    for (const name of new Set(model.physics.parts.flatMap((part) => materialsOf(model, part)))) {
      if (!model.materials[name].density) warn(`"${name}" has no density, so its members are taken as massless.`)
    }
  }
  const tuned = structure.elements.some(({ element }) => element.atFrequency)
  return {
    static(combinations) {
      for (const loads of combinations) checkLoadUse(model, { loads }, 'static', warn)
      const states = stable().static(combinations)
      for (const { values } of states) {
        const turned = structure.elements.find(({ unknowns }) =>
          [2, 5].some((i) => Math.abs(values.re[unknowns[i]]) > LARGE_ROTATION),
        )
        if (turned)
          warn(`"${turned.element.member.name}" turns too far for a linear study. Check the units, loads and supports.`)
      }
      return states
    },
    modal(count, mass) {
      frame.requireStable()
      const modes = methods.find((method) => method.modal)?.modal!(frame, count, mass) ?? shared().modal(count, mass)
      if (modes[0]?.eigenvalue === 0 && structure.holds.size > 0) {
        warn('The frame has supports and can still move freely: its modes at 0 Hz show how.')
      }
      if (modes.length) judgeMesh(Math.sqrt(modes.at(-1)!.eigenvalue))
      return modes.map((mode) => ({ ...mode, state: { ...mode.state, lumped: mass === 'lumped' } }))
    },
    buckling(count, loads) {
      checkLoadUse(model, { loads }, 'static', warn)
      return stable().buckling(count, loads)
    },
    harmonic(omega, loads, damping) {
      frame.requireStable()
      judgeSweep()
      checkLoadUse(model, { loads }, 'harmonic', warn)
      if (!tuned) return shared().harmonic(omega, loads, damping)
      const variant = withElements(structure, (element) => element.atFrequency?.(omega) ?? element)
      return { ...tunedHarmonic(new System(frame.operators(variant), warn), omega, loads, damping), structure: variant }
    },
    transient(settings) {
      checkLoadUse(model, settings, 'transient', warn)
      frame.requireStable()
      return methods.find((method) => method.transient)?.transient!(frame, settings) ?? shared().transient(settings)
    },
    nonlinear: nonlinearAlgorithm(frame),
  }
}

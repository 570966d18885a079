import { bendingSquares } from '../../maths/timoshenko'
import type { Wave } from '../../mesh/adviser'
import { valueAt } from '../../sections/dimensions'
import { ofType } from './conditions'
import { crossSection } from './model/cross-section'
import { choicesOf } from './model/zoning'
import type { FrameModel, FramePart } from './schema'

/** The bending wave of the members with these names, under their typed prestress. It is shorter than the axial one. */
export function frameWave(model: FrameModel, part: FramePart, names: readonly string[]): Wave {
  const tensions = ofType(model.physics.conditions, 'prestress')
    .filter(({ on }) => !on || on.some((name) => name === '*' || names.includes(name)))
    .flatMap(({ tension }) => tension ?? [])
  return {
    name: 'bending',
    scalar: false,
    wavenumber(omega, [x, y], s) {
      const where = { x, y, s }
      const choice = choicesOf(part)[(part.zones ?? []).findLastIndex((zone) => valueAt(zone.where, where) > 0) + 1]
      const section = model.sections[choice.section!]
      const { EA, ES, EI, GA, mass, rotary } = crossSection(
        { section, material: (name) => model.materials[(name ?? choice.material)!], flipped: false },
        where,
      )
      const tension = tensions.reduce((sum, value) => sum + valueAt(value, where), 0)
      const [square] = bendingSquares({ EI: EI - ES ** 2 / EA, GA: GA || Infinity, mass, rotary, tension }, omega)
      return Math.sqrt(Math.max(square, (omega * omega * mass) / EA))
    },
  }
}

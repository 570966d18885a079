/** The forces that an element's natural deformations cause. */
import { InputError } from '../../../errors'
import { placeOf } from '../../../model/place'
import type { FrameElement, MemberLoad, SectionState } from '../elements/element'
import type { Member } from '../model/member'
import { typedTension } from '../structure/geometric'
import { chordOf, naturalForces, naturalMatrix } from './chord'
import type { Setting } from './resistance'
import type { Motion } from './span-loads'

export interface NaturalLaw {
  /** Of the last response. */
  readonly force: Float64Array
  readonly tangent: Float64Array
  readonly inelastic: boolean
  readonly unsymmetric: boolean
  /** From now on the free strains are those of standing + factor·growing. */
  heat(standing: MemberLoad, growing: MemberLoad): void
  /** False if it finds no answer. */
  respond(deformation: Float64Array, factor: number): boolean
  /** Gives the energy dissipated since the last commit. */
  commit(): number
  /** The motion of the axis for these values of the element's unknowns. */
  motion(values: Float64Array, load: MemberLoad): Motion
  /** Adds what it knows of a section to what statics gives. */
  describe?(s: number, state: SectionState): SectionState
}

export class ElasticLaw implements NaturalLaw {
  readonly force: Float64Array
  readonly tangent: Float64Array
  readonly inelastic = false
  readonly unsymmetric = false
  private readonly tension: number
  private restraints: (Float64Array | undefined)[] = []

  constructor(
    private readonly element: FrameElement,
    { large, warn }: Setting,
  ) {
    const { member, from, to } = element
    this.tangent = naturalMatrix(chordOf(element), element.stiffness() as Float64Array)
    this.force = new Float64Array(3 + element.internal)
    if (!large || !member.straight) refusePrestress(member)
    this.tension = typedTension(member)?.(member.station((from + to) / 2)) ?? 0
    warnOfStayingElastic(element, warn)
  }

  heat(standing: MemberLoad, growing: MemberLoad): void {
    const { element } = this
    this.restraints = [standing, growing].map(
      (load) =>
        load.freeStrain && naturalForces(chordOf(element), element.load({ ...load, line: undefined, points: [] })),
    )
  }

  respond(deformation: Float64Array, factor: number): boolean {
    const { force, tangent, restraints } = this
    for (let i = 0, count = force.length; i < count; i++) {
      let sum = -(restraints[0]?.[i] ?? 0) - factor * (restraints[1]?.[i] ?? 0)
      for (let j = 0; j < count; j++) sum += tangent[i * count + j] * deformation[j]
      force[i] = sum
    }
    force[0] += this.tension
    return true
  }

  commit(): number {
    return 0
  }

  motion(values: Float64Array, load: MemberLoad): Motion {
    const field = this.element.field(values, load)
    return (s) => {
      const { ux, uy, rz } = field(s)
      return [ux, uy, rz]
    }
  }
}

export function refusePrestress(member: Member): void {
  const prestress = member.conditions.find((condition) => condition.type === 'prestress' && condition.tension)
  if (!prestress) return
  throw new InputError(
    { ...placeOf(prestress, 'tension'), names: [member.name] },
    'A nonlinear study takes a given tension only with large displacements, on straight "exact" or "rigid-arch" members.',
    'Change to those, or bring in the tension by a temperature change in a first stage.',
  )
}

function warnOfStayingElastic({ member, from, to }: FrameElement, warn: Setting['warn']): void {
  const middle = member.station((from + to) / 2)
  const [{ input, bands }, makeup] = [member.section(middle), member.zoning.makeup(middle)]
  const capacities = input.shape === 'general' && (input.Mp ?? input.Py)
  if (capacities || bands.some(({ material }) => makeup.material(material).plasticity)) {
    warn(
      `The method "${member.part.method.type}" stays elastic, and ignores ${capacities ? '"Mp" and "Py"' : '"plasticity"'}. To let members yield, use ${capacities ? '' : '"multifibre", "enhanced-strain" or '}"rigid-body-spring".`,
    )
  }
}

import type { Drive, Waves } from '../../../defects/grid/waves'
import type { Scaling } from '../../../continuum/loads'
import type { Patch } from '../../../fem/domain'
import type { Density } from '../../../fem/forms'
import { dot, vectorAt } from '../../../fem/vector3'
import type { Varying } from '../../../model/values'
import { signalOf } from '../amplitude'
import type { Condition } from '../conditions'
import { acousticMedium } from '../medium'
import { admittanceAt, type Acoustics } from '../resolve'

export const CONDITIONS: readonly Condition['type'][] = [
  'pressure',
  'velocity',
  'impedance',
  'absorbing',
  'open',
  'layer',
  'incident',
  'port',
  'source',
  'point-source',
  'initial',
]

/** A volume flow is a load as it stands, in a region, at a point or through a wall. */
export function acousticWaves(acoustics: Acoustics): Waves {
  const { domain, fluids, ports, impedances, incident } = acoustics
  const depthWeight: Density = ({ block }) => fluids.get(block)!.weight(0)
  const flow = (scaling: Scaling, value: Varying, patches: readonly Patch[], factor: Density = () => 1): Drive => ({
    scaling,
    value,
    component: 0,
    patches,
    weight: (points, q) => depthWeight(points, q) * factor(points, q),
  })
  const plainAdmittance: Density = (points, q) => {
    const { density, speed } = fluids.get(points.block)!
    return 1 / (points.inCell(density, q) * points.inCell(speed, q))
  }
  // A plane wave a that enters by an absorbing side acts as a wall with the velocity (1 − d·n)·a/ρc.
  const entering = (incident?.waves ?? []).map(({ condition, direction: [dx, dy] }) => {
    const [speed, whole] = [Number(incident!.fluid.speed), { [condition.case]: 1 }]
    const value: Varying = {
      at: (x, y, _z, t = 0) => signalOf(condition, whole, t - (dx * x + dy * y) / speed),
      constant: undefined,
      uses: { space: true, time: true, s: false },
      place: condition.amplitude.re.place,
    }
    const factor: Density = (points, q) =>
      (1 - dot([dx, dy, 0], vectorAt(points.normals, q))) * plainAdmittance(points, q)
    return flow({ case: condition.case }, value, incident!.entrances, factor)
  })
  return {
    domain,
    medium: acousticMedium(acoustics),
    displaces: false,
    loads: [
      ...[...acoustics.velocities, ...acoustics.sources].map((load) => flow(load, load.value.re, load.patches)),
      ...acoustics.pointSources.map((source) => ({ ...flow(source, source.value.re, []), points: source.points })),
      ...ports.flatMap(({ condition, patches }) =>
        condition.amplitude
          ? [flow(condition, condition.amplitude.re, patches, (at, q) => 2 * plainAdmittance(at, q))]
          : [],
      ),
      ...entering,
    ],
    held: acoustics.pressures.map((held) => ({
      scaling: held,
      value: held.value.re,
      component: 0,
      patches: held.patches,
    })),
    yielding: [
      { patches: [...acoustics.absorbing, ...acoustics.open, ...ports.flatMap(({ patches }) => patches)] },
      ...impedances.map((impedance): Waves['yielding'][number] => ({
        patches: impedance.patches,
        admittance: (points, q) => depthWeight(points, q) * admittanceAt(impedance, points, q)[0],
      })),
    ],
    layers: acoustics.layers,
    initialRate: acoustics.initial.map(({ value, patches }) => ({ value, component: 0, patches })),
    initialDisplacement: [],
  }
}

/** The conditions at the nodes of a network, at one frequency. */
import type { Loading } from '../../../algorithms/operators'
import { caseFactor, type Scaling } from '../../../continuum/loads'
import type { CellPoints } from '../../../fem/cell-points'
import { coefficientOf } from '../../../fem/coefficient'
import type { Patch } from '../../../fem/domain'
import { lastOfEachCase } from '../../../fem/prescribed'
import { vectorAt } from '../../../fem/vector3'
import { add, multiply, scale, timesI } from '../../../maths/complex'
import type { Complex, ComplexVarying } from '../../../model/values'
import { amplitudeOf } from '../amplitude'
import type { Fluid } from '../fluid'
import { radiationAdmittance } from '../radiation'
import { admittanceAt } from '../resolve'
import type { Network, Site } from './network'

interface NodalTerm {
  readonly node: number
  value(omega: number, loading: Loading): Complex
}

export interface Ends {
  /** −iωA/Z, on the diagonal. */
  readonly outlets: readonly NodalTerm[]
  /** −iω times the volume flow that enters, on the right-hand side. */
  readonly inflows: readonly NodalTerm[]
  /** Those at one node add. */
  readonly pressures: readonly NodalTerm[]
}

type AtSite = (point: CellPoints, fluid: Fluid, omega: number, loading: Loading) => Complex

function givenValue(condition: Scaling & { readonly value: ComplexVarying }): AtSite {
  const [re, im] = [coefficientOf(condition.value.re), coefficientOf(condition.value.im)]
  return (point, _fluid, _omega, { loads }) =>
    scale([point.value(re, 0), point.value(im, 0)], caseFactor(condition, loads))
}

/** k/ωρ, the admittance of a duct that goes on for ever. */
const matched: AtSite = (point, fluid, omega) =>
  scale(fluid.at(point, 0, omega).k, omega && 1 / (omega * point.inCell(fluid.density, 0)))

export function endsOf(network: Network): Ends {
  const { fluids, absorbing, ports, impedances, radiating, velocities, pointSources, pressures, incident } =
    network.acoustics
  const terms = (sites: readonly Site[], value: AtSite): NodalTerm[] =>
    sites.map(({ node, point }) => ({
      node,
      value: (omega, loading) => value(point, fluids.get(point.block)!, omega, loading),
    }))
  const flows = (sites: readonly Site[], flow: AtSite): NodalTerm[] =>
    terms(sites, (point, fluid, omega, loading) =>
      scale(timesI(flow(point, fluid, omega, loading)), -omega * fluid.weight(omega) * point.weights[0]),
    )
  const across = (patches: readonly Patch[], velocity: AtSite): NodalTerm[] => flows(network.sites(patches), velocity)
  // Where only the scattered part is absorbed, the incident one enters with the velocity (kp + i∂ₙp)/ωρ.
  const entering: AtSite = (point, fluid, omega, loading) => {
    const [wave, position] = [incident!.under(loading), vectorAt(point.positions, 0)]
    const slope = timesI(wave.slope(position, vectorAt(point.normals, 0)))
    const own = multiply(matched(point, fluid, omega, loading), wave.pressure(position))
    return add(own, scale(slope, omega && 1 / (omega * Number(fluid.density))))
  }
  const held = pressures.flatMap((pressure) =>
    terms(network.sites(pressure.patches), givenValue(pressure)).map((term) => ({ ...term, case: pressure.case })),
  )
  return {
    outlets: [
      ...across([...absorbing, ...ports.flatMap(({ patches }) => patches)], matched),
      ...impedances.flatMap((end) => across(end.patches, (point) => admittanceAt(end, point, 0))),
      ...radiating.flatMap(({ patches, flanged }) =>
        across(patches, (point, fluid, omega) => radiationAdmittance(flanged, fluid, point, omega)),
      ),
    ],
    inflows: [
      ...velocities.flatMap((wall) => across(wall.patches, givenValue(wall))),
      ...pointSources.flatMap((source) =>
        flows(
          source.points.map((point) => network.siteAt(point)),
          givenValue(source),
        ),
      ),
      ...ports.flatMap(({ condition, patches }) =>
        across(patches, (point, fluid, omega, loading) =>
          multiply(matched(point, fluid, omega, loading), scale(amplitudeOf(condition, loading), 2)),
        ),
      ),
      ...(incident ? across(absorbing, entering) : []),
    ],
    pressures: [...new Set(held.map(({ node }) => node))].flatMap((node) =>
      lastOfEachCase(held.filter((term) => term.node === node)),
    ),
  }
}

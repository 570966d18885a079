import type { z } from 'zod'
import { dimensionOf } from '../../../continuum/field-model'
import { choice, count, quantity, variant } from '../../../model/fields'
import type { Analysis } from '../../physics'
import type { Condition } from '../conditions'
import type { AcousticModel, AcousticPart } from '../schema'
import { isElastic } from '../solids'
import { ELEMENTS, type ElementName, type WaveElement } from './elements'

export const demSchema = variant(
  'dem',
  'Discontinuous enrichment',
  'Plane and evanescent waves in hexahedra: two or three cells to a wavelength, in layers of fluids and solids.',
  {
    element: choice(
      Object.keys(ELEMENTS) as [ElementName, ...ElementName[]],
      'Element',
      'H-(waves)-(multipliers); a star adds evanescent waves at interfaces. H-26-8* in a fluid and H-(26x3)-15* in a solid, unless set.',
    ).optional(),
    designAngle: quantity(
      'angle',
      'Design angle',
      'Between the interface and the wave that the evanescent ones are made for; half the critical angle unless set.',
      { min: 0, below: 90 },
    ).optional(),
    layers: count('Layers', 'Of cells with evanescent waves; 2 unless set.', { min: 1, max: 20 }).optional(),
    traceFactor: quantity('none', 'Trace factor', 'The wavenumber of the multipliers of H-26 over k; 0.7 unless set.', {
      min: 0.1,
      max: 1,
    }).optional(),
  },
)

export type DemOptions = z.output<typeof demSchema>

export function elementOf(model: AcousticModel, part: AcousticPart): WaveElement {
  return ELEMENTS[(part.method as DemOptions).element ?? (isElastic(model, part) ? 'H-(26x3)-15*' : 'H-26-8*')]
}

const UNSUITED: Partial<Record<Condition['type'], string>> = {
  open: 'it has no "open" side, only "absorbing" ones',
  port: 'it has no "port"; an "absorbing" side with an "incident" wave lets a plane wave in',
  layer: 'it has no absorbing "layer", only "absorbing" sides',
  source: 'its waves cannot carry a "source" inside the cells',
  'point-source': 'its waves cannot carry a "point-source" inside the cells',
}

export function demRefusal(model: AcousticModel, part: AcousticPart, analysis?: Analysis): string | undefined {
  if (dimensionOf(model) !== 3) return 'it needs solids, meshed with hexahedra'
  if (model.mesh.cells === 'tet') return 'it needs hexahedra, not tetrahedra'
  if (analysis?.frequencies?.includes(0)) return 'it has no waves at 0 Hz'
  const { E, nu, G, density, soundSpeed, orthotropic } = model.materials[part.material ?? ''] ?? {}
  const solid = isElastic(model, part)
  if (solid && orthotropic) return 'it has no waves for an orthotropic solid'
  if (solid && density?.constant === 0) return 'a solid without density carries no waves'
  if ([density, ...(solid ? [E, nu, G] : [soundSpeed])].some((value) => value && value.constant === undefined))
    return 'it needs materials that are uniform in each part'
  return optionRefusal(model, part) ?? model.physics.conditions.map(({ type }) => UNSUITED[type]).find(Boolean)
}

function optionRefusal(model: AcousticModel, part: AcousticPart): string | undefined {
  const options = part.method as DemOptions
  const { solid, rich, evanescent } = elementOf(model, part)
  if (solid !== isElastic(model, part)) {
    const [kind, other] = solid ? ['solid', 'H-26-8*'] : ['fluid', 'H-(26x3)-15*']
    return `"${options.element}" is an element for a ${kind}, and this part needs one such as "${other}"`
  }
  if (options.traceFactor !== undefined && (solid || rich))
    return 'only the H-26 elements of a fluid take "traceFactor"'
  const unused = (['designAngle', 'layers'] as const).find((key) => options[key] !== undefined && !evanescent)
  return unused && `only an element with a star takes "${unused}"`
}

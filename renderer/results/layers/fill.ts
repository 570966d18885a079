/** The shaded areas of diagrams. */
import { DoubleSide, Mesh, MeshBasicMaterial } from 'three'
import { FILL_OPACITY, type Fill, type Palette } from '../../../solver/results/scene/scene'
import { geometryOf, sharedMaterial, type Drawn } from './layer'
import { TRANSLUCENT } from './lines'

export function fillLayer({ corners, ink }: Fill, palette: Palette): Drawn {
  const style = { ...TRANSLUCENT, color: palette[ink], opacity: FILL_OPACITY, side: DoubleSide, depthTest: false }
  return new Mesh(
    geometryOf(corners),
    sharedMaterial(`fill,${palette[ink]}`, () => new MeshBasicMaterial(style)),
  )
}

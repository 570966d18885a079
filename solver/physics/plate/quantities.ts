import type { QuantityInfo } from '../../results/result'

const moment = (label: string): QuantityInfo => ({
  label,
  dimension: 'force*length/length',
  convention: 'Per unit of width; positive if it stretches the face at −w, as a sagging moment does when w is up.',
})

const shear = (axis: string): QuantityInfo => ({
  label: `Shear force Q${axis}`,
  dimension: 'force/length',
  convention: `Per unit of width; along +w on the face that looks along +${axis}.`,
})

export const PLATE_QUANTITIES: Readonly<Record<string, QuantityInfo>> = {
  w: { label: 'Deflection', dimension: 'length' },
  thetax: { label: 'Rotation θx', dimension: 'rotation', convention: 'In the sense of ∂w/∂x.' },
  thetay: { label: 'Rotation θy', dimension: 'rotation', convention: 'In the sense of ∂w/∂y.' },
  Mx: moment('Bending moment Mx'),
  My: moment('Bending moment My'),
  Mxy: moment('Twisting moment Mxy'),
  Qx: shear('x'),
  Qy: shear('y'),
  mises: { label: 'Von Mises stress at the faces', dimension: 'pressure' },
  Rz: { label: 'Reaction along w', dimension: 'force', outputOnly: true },
}

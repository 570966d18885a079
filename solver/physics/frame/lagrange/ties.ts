/** Where, on [0, 1], an element of a degree samples its strains. There are as many ties as the degree. */
import { gaussLegendre } from '../../../maths/gauss'
import { equallySpaced } from '../../../maths/polynomials'

export function mixedTies(degree: number, choice: 'gauss' | 'even' | readonly number[] = 'gauss'): ArrayLike<number> {
  if (choice === 'gauss') return gaussLegendre(degree).points
  if (choice === 'even') return Array.from({ length: degree }, (_, j) => (j + 0.5) / degree)
  return choice.map((tie) => (tie + 1) / 2)
}

/** Interpolating the shear gap at equally spaced nodes ties the strain at the roots of d/dξ Π(ξ − ξᵢ). */
export function gapTies(degree: number): number[] {
  const nodes = equallySpaced(degree)
  return Array.from({ length: degree }, (_, j) => {
    let [low, high] = [nodes[j], nodes[j + 1]]
    for (let step = 0; step < 55; step++) {
      const middle = (low + high) / 2
      if (nodes.reduce((sum, node) => sum + 1 / (middle - node), 0) > 0) low = middle
      else high = middle
    }
    return (low + high) / 2
  })
}

/** The cantilever of Cornaggia, Darrigrand, Le Marrec and Mahé: A = I = e^(2δx), kG = ρ = 1, E = 2.5 and L = 10. */
import { harmonicAlong } from './along'
import { CLAMP, beam, force, frame, support } from './frames'

export const DELTA = Math.log(1 / 8) / 20
const CELLS = 1000

export function exponentialBeam(method, divisions, omegas, { load = force('B', { fy: 1 }), delta = DELTA } = {}) {
  const profile = delta ? `exp(${2 * delta}*x)` : 1
  return frame({
    geometry: beam(10),
    material: { E: 2.5, G: 1, density: 1 },
    section: { shape: 'general', A: profile, I: profile, shearFactor: 1 },
    method,
    divisions,
    conditions: [support('A', CLAMP), load],
    study: { type: 'harmonic', frequencies: omegas.map((omega) => omega / (2 * Math.PI)) },
  })
}

/** u, θ, the shear force and the moment at the middle of each cell under a unit tip force, by Runge-Kutta shooting. */
function shoot(omega, delta) {
  const slope = (x, [u, turn, Q, M]) => {
    const A = Math.exp(2 * delta * x)
    return [turn + Q / A, M / (2.5 * A), -omega * omega * A * u, -Q - omega * omega * A * turn]
  }
  const perCell = 2 * Math.ceil(1 + omega)
  const h = 10 / (CELLS * perCell)
  const [first, second] = [
    [0, 0, 1, 0],
    [0, 0, 0, 1],
  ].map((start) => {
    const middles = []
    let y = start
    for (let n = 0; n < CELLS * perCell; n++) {
      if (n % perCell === perCell / 2) middles.push(y)
      const stage = (share, k) =>
        slope(
          (n + share) * h,
          y.map((value, i) => value + share * h * k[i]),
        )
      const k1 = slope(n * h, y)
      const k2 = stage(0.5, k1)
      const k3 = stage(0.5, k2)
      const k4 = stage(1, k3)
      y = y.map((value, i) => value + (h * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i])) / 6)
    }
    return { middles, end: y }
  })
  const determinant = first.end[2] * second.end[3] - first.end[3] * second.end[2]
  return first.middles.map((y, cell) =>
    y.map((value, i) => (second.end[3] * value - first.end[3] * second.middles[cell][i]) / determinant),
  )
}

const solutions = new Map()

/** The error in the norm of the energy, by the midpoint rule. */
export async function energyError(method, divisions, omega, delta = DELTA) {
  const read = await harmonicAlong(exponentialBeam(method, divisions, [omega], { delta }), omega)
  const key = `${omega} ${delta}`
  if (!solutions.has(key)) solutions.set(key, shoot(omega, delta))
  let [error, size] = [0, 0]
  solutions.get(key).forEach((exact, cell) => {
    const x = (10 * (cell + 0.5)) / CELLS
    const A = Math.exp(2 * delta * x)
    const found = [read('uy', x)[0], read('rz', x)[0], -read('V', x)[0], read('M', x)[0]]
    ;[omega * omega * A, omega * omega * A, 1 / A, 1 / (2.5 * A)].forEach((weight, i) => {
      error += weight * (found[i] - exact[i]) ** 2
      size += weight * exact[i] ** 2
    })
  })
  return Math.sqrt(error / size)
}

/** A plane wave that meets a fluid or a solid below z = 0, in a box whose outer faces carry the data of the exact field. */
import { add, divide, exp, multiply, scale, sqrt, timesI } from '../../solver/maths/complex'

export const AIR = { density: 1.29, soundSpeed: 343 }
export const WATER = { density: 1000, soundSpeed: 1533 }
const [LAMBDA, MU] = [92.4e9, 78.7e9]
const STEEL = { density: 7440, G: MU, E: (MU * (3 * LAMBDA + 2 * MU)) / (LAMBDA + MU) }

const NORMALS = { xmin: [0, -1], xmax: [0, 1], ymin: [1, -1], ymax: [1, 1], zmin: [2, -1], zmax: [2, 1] }
const real = (x) => [x, 0]
const sum = (...terms) => terms.reduce(add)
const times = (...factors) => factors.reduce(multiply)

/** The waves `above` and `below`, each `amplitude`·exp(i `kappa`·x), for a unit wave at this altitude and azimuth. */
export function exactWaves({ upper, lower, omega, altitude = 25 }, azimuth = 0) {
  const [up, around] = [altitude, azimuth].map((degrees) => (degrees * Math.PI) / 180)
  const [gamma, kz] = [Math.cos(up), Math.sin(up)].map((share) => (share * omega) / upper.soundSpeed)
  const vector = (along, z) => [scale(along, Math.cos(around)), scale(along, Math.sin(around)), z]
  const rateOf = (k) => scale(timesI(sqrt(real(k * k - gamma * gamma))), -1)
  const decaying = (rate) => vector(real(gamma), times([0, -1], rate))
  const withReflection = (reflection, rate, below) => ({
    reflection,
    rate,
    below,
    above: [
      { kappa: vector(real(gamma), real(-kz)), amplitude: [real(1)] },
      { kappa: vector(real(gamma), real(kz)), amplitude: [reflection] },
    ],
  })
  if (lower.soundSpeed) {
    const alpha = rateOf(omega / lower.soundSpeed)
    const [near, far] = [scale(alpha, upper.density), lower.density * kz]
    const reflection = scale(divide(add(near, [0, far]), add(near, [0, -far])), -1)
    return withReflection(reflection, alpha, [{ kappa: decaying(alpha), amplitude: [add(real(1), reflection)] }])
  }
  const [kp, ks] = [LAMBDA + 2 * MU, MU].map((modulus) => omega * Math.sqrt(lower.density / modulus))
  const [alpha, b] = [rateOf(kp), rateOf(ks)]
  const q = divide([0, ks * ks - 2 * gamma * gamma], scale(alpha, 2 * gamma))
  const U = add(real(gamma), times([0, -1], alpha, q))
  const stress = add(times([0, LAMBDA * kp * kp - 2 * MU * (gamma * gamma - kp * kp)], q), scale(b, 2 * MU * gamma))
  const A = divide([0, -2 * kz], add(scale(U, upper.density * omega ** 2), times([0, kz], stress)))
  return withReflection(add(real(-1), times(real(-1), stress, A)), alpha, [
    { kappa: decaying(alpha), amplitude: decaying(alpha).map((k) => times(A, q, k)) },
    { kappa: decaying(b), amplitude: vector(timesI(b), real(gamma)).map((motion) => times(A, motion)) },
  ])
}

export function valueOf(waves, position, component = 0) {
  const phase = (kappa) => exp(timesI(sum(...kappa.map((k, d) => scale(k, position[d])))))
  return sum(...waves.map(({ kappa, amplitude }) => multiply(amplitude[component], phase(kappa))))
}

/** [re, im] of Σ factor(wave)·exp(iκ·x), as formulas. */
function formulaOf(waves, factorOf) {
  const linear = (kappa, part) => kappa.map((k, d) => `(${k[part]})*${'xyz'[d]}`).join('+')
  const term = (wave, turn) => {
    const [re, im] = factorOf(wave)
    return `(${Math.hypot(re, im)})*exp(-(${linear(wave.kappa, 1)}))*${turn}(${linear(wave.kappa, 0)}+(${Math.atan2(im, re)}))`
  }
  return ['cos', 'sin'].map((turn) => waves.map((wave) => term(wave, turn)).join('+'))
}

/** On a fluid ∂p/∂n − ikp = g is an absorbing side that moves with the velocity ig/ωρ. */
export function conditionsOn(box, faces, material, omega, waves) {
  return faces.flatMap((face) => {
    const [on, [axis, sign]] = [`${box}.${face}`, NORMALS[face]]
    if (material.soundSpeed) {
      const velocity = ({ kappa, amplitude }) =>
        scale(
          times(add(scale(kappa[axis], -sign), real(omega / material.soundSpeed)), amplitude[0]),
          1 / (omega * material.density),
        )
      return [
        { type: 'absorbing', on },
        { type: 'velocity', on, value: formulaOf(waves, velocity) },
      ]
    }
    const traction = (a) =>
      formulaOf(waves, ({ kappa, amplitude }) => {
        const swelling = scale(sum(...kappa.map((k, d) => times(k, amplitude[d]))), a === axis ? LAMBDA : 0)
        return times(
          [0, sign],
          add(swelling, scale(add(times(kappa[a], amplitude[axis]), times(kappa[axis], amplitude[a])), MU)),
        )
      })
    return [{ type: 'traction', on, tx: traction(0), ty: traction(1), tz: traction(2) }]
  })
}

/** `size` is that of each of the two boxes, which have `n` cubes along their height. */
export function layeredProject(problem, methods, n, { azimuth = 0, outputs = {}, size = [1, 0.25, 0.25] } = {}) {
  const { upper, lower, omega } = problem
  const { above, below } = exactWaves(problem, azimuth)
  const [x, y, z] = size
  const sides = ['xmin', 'xmax', 'ymin', 'ymax']
  return {
    camber: 1,
    geometry: {
      solids: {
        upper: { type: 'box', min: [0, 0, 0], max: [x, y, z] },
        lower: { type: 'box', min: [0, 0, -z], max: [x, y, 0] },
      },
    },
    mesh: n && {
      cells: 'hex',
      local: [{ on: ['upper', 'lower'], divisions: size.map((side) => Math.round((n * side) / z)) }],
    },
    materials: { upper, lower },
    physics: {
      type: 'acoustics',
      parts: ['upper', 'lower'].map((name, i) => ({ on: name, material: name, method: methods[i] })),
      conditions: [
        ...conditionsOn('upper', [...sides, 'zmax'], upper, omega, above),
        ...conditionsOn('lower', [...sides, 'zmin'], lower, omega, below),
      ],
    },
    studies: { s: { type: 'harmonic', frequencies: [omega / (2 * Math.PI)] } },
    outputs,
  }
}

/** The relative error of a picture at the vertices of cubes with this edge, above and below; at all its points without one. */
export function pictureErrors({ canvas, frames }, { above, below }, edge = undefined) {
  const { points, tetrahedra } = canvas
  const isBelow = new Uint8Array(points.length / 3)
  tetrahedra.forEach((point, i) => {
    const first = i - (i % 4)
    if (points[3 * point + 2] < -1e-6) for (let k = first; k < first + 4; k++) isBelow[tetrahedra[k]] = 1
  })
  return [above, below].map((waves, side) => {
    const names = waves[0].amplitude.length === 1 ? ['p'] : ['ux', 'uy', 'uz']
    let [error, size] = [0, 0]
    isBelow.forEach((flag, point) => {
      const position = [...points.subarray(3 * point, 3 * point + 3)]
      if (flag !== side || (edge && position.some((x) => Math.abs(x / edge - Math.round(x / edge)) > 1e-3))) return
      names.forEach((name, component) => {
        const [{ re, im }, exact] = [frames[0].snapshot.fields[name], valueOf(waves, position, component)]
        error += (re[point] - exact[0]) ** 2 + (im[point] - exact[1]) ** 2
        size += exact[0] ** 2 + exact[1] ** 2
      })
    })
    return Math.sqrt(error / size)
  })
}

export const AIR_OVER_WATER = { upper: AIR, lower: { ...WATER, soundSpeed: 1543.5 }, omega: 20580 }
export const WATER_OVER_STEEL = { upper: WATER, lower: STEEL, omega: 61320 }

export const dem = (element = undefined, more = {}) => ({ type: 'dem', element, ...more })

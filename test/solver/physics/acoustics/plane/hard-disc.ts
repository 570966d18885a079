/** The hard disc of Amara and others: radius 1, in an absorbing polygon of radius 2, on rings of straight quadrilaterals. */
import { forEachPiece } from '../../../../../solver/fem/cell-points'
import { cellPatches } from '../../../../../solver/fem/domain'
import { besselJ, besselSlopes, besselY } from '../../../../../solver/maths/bessel'
import { add, divide, multiply, polar, scale } from '../../../../../solver/maths/complex'
import { gaussLegendre } from '../../../../../solver/maths/gauss'
import { evaluateProject } from '../../../../../solver/model/evaluate'
import { resolveAcoustics } from '../../../../../solver/physics/acoustics/resolve'
import { Fans, addFanField } from '../../../../../solver/physics/acoustics/wave-tracking/fans'
import { layOut } from '../../../../../solver/physics/acoustics/wave-tracking/layout'
import { mediaOf } from '../../../../../solver/physics/acoustics/wave-tracking/rows'
import { prepare } from '../../../../../solver/run/prepare'
import { sound } from '../../../../support/fields'

/** Sector j is in the region `g<j mod rings>`. */
function ringMesh(rings) {
  const sectors = 4 * rings
  const range = (count) => Array.from({ length: count }, (_, i) => i)
  const node = (i, j) => 1 + i * sectors + (j % sectors)
  const nodes = range(rings + 1).flatMap((i) =>
    range(sectors).map((j) => [node(i, j), ...polar(1 + i / rings, (2 * Math.PI * j) / sectors), 0].join(' ')),
  )
  const cells = range(sectors).flatMap((j) => [
    [1, 2, 1000, 1000, node(rings, j), node(rings, j + 1)],
    ...range(rings).map((i) => [
      3,
      2,
      1 + (j % rings),
      1 + (j % rings),
      node(i, j),
      node(i + 1, j),
      node(i + 1, j + 1),
      node(i, j + 1),
    ]),
  ])
  const section = (name, lines) => `$${name}\n${lines.length}\n${lines.join('\n')}\n$End${name}\n`
  return [
    '$MeshFormat\n2.2 0 8\n$EndMeshFormat\n',
    section('PhysicalNames', ['1 1000 "outer"', ...range(rings).map((g) => `2 ${g + 1} "g${g}"`)]),
    section('Nodes', nodes),
    section(
      'Elements',
      cells.map((cell, i) => [i + 1, ...cell].join(' ')),
    ),
  ].join('')
}

export function hardDisc(k, rings, options = {}) {
  const project = sound({
    mesh: { file: 'rings.msh' },
    part: { method: { type: 'wave-tracking', waves: 4, groups: 'region', start: 'given', ...options } },
    conditions: [
      { type: 'incident', direction: [1, 0] },
      { type: 'absorbing', on: 'outer' },
    ],
    k: [k],
  })
  return { project, files: { 'rings.msh': ringMesh(rings) }, k }
}

/** Its scattered field, which gives p, ∂p/∂x and ∂p/∂y. */
export function hardDiscField(k) {
  const withSlopes = (x) => [besselJ(30, x), besselY(30, x)].flatMap((values) => [values, besselSlopes(values, x)])
  const [[, wallJ, , wallY], [J, dJ, Y, dY]] = [withSlopes(k), withSlopes(2 * k)]
  const factors = Array.from({ length: Math.ceil(2 * k) + 12 }, (_, m) => {
    const [oJ, oY] = [
      [dJ[m], -J[m]],
      [dY[m], -Y[m]],
    ]
    const c = divide(polar(-(m ? 2 : 1) * wallJ[m], (m * Math.PI) / 2), add(scale(oY, wallJ[m]), scale(oJ, -wallY[m])))
    return [multiply(c, oY), multiply(c, scale(oJ, -1))]
  })
  return (x, y) => {
    const [r, angle] = [Math.hypot(x, y), Math.atan2(y, x)]
    const [j, dj, n, dn] = withSlopes(k * r)
    const sums = new Array(6).fill(0)
    factors.forEach(([a, b], m) => {
      for (const part of [0, 1]) {
        const value = a[part] * j[m] + b[part] * n[m]
        const radial = k * (a[part] * dj[m] + b[part] * dn[m]) * Math.cos(m * angle)
        const around = (-m * value * Math.sin(m * angle)) / r
        sums[part] += value * Math.cos(m * angle)
        sums[2 + part] += (radial * x - around * y) / r
        sums[4 + part] += (radial * y + around * x) / r
      }
    })
    return sums
  }
}

/** Solves a project as a study would, and keeps the method's own state. */
export async function solvedWaves({ project, files = {}, k }) {
  const environment = { readFile: (path) => new TextEncoder().encode(files[path]) }
  const model = evaluateProject({ camber: 1, ...project }, environment)
  const analysis = { type: 'harmonic', frequencies: [k / (2 * Math.PI)] }
  const voice = { warn: () => {}, progress: () => {} }
  const { mesh, discretisation } = await prepare(model, analysis, environment, voice)
  const acoustics = resolveAcoustics({ model, analysis, mesh, ...voice }, 1)
  const layout = layOut(acoustics, new Fans(acoustics))
  const state = discretisation.harmonic(k, { default: 1 })
  return { layout, state: { ...state, media: mediaOf(layout, state) } }
}

/** The paper's measure: the relative H¹ error in the cells, with the jumps between them. */
export function brokenError({ layout, state }, exact, degree = 5) {
  const { domain } = layout.acoustics
  const fieldOf = (fan, x, y) => {
    const sums = new Float64Array(6)
    addFanField(fan, state.fit.turns[fan.index], state.media.get(fan.fluid).k, state.fit.amplitudes, [x, y], sums)
    return sums
  }
  let [error, size] = [0, 0]
  forEachPiece(domain, cellPatches(domain), degree, (points) =>
    points.weights.forEach((weight, q) => {
      const [x, y] = points.positions.subarray(3 * q)
      const found = fieldOf(layout.fans.of(points), x, y)
      exact(x, y).forEach((value, i) => {
        error += weight * (found[i] - value) ** 2
        size += weight * value ** 2
      })
    }),
  )
  const { points, weights } = gaussLegendre(Math.ceil((degree + 1) / 2))
  for (const { side, left, right } of layout.joints.filter(({ right }) => right)) {
    points.forEach((t, q) => {
      const { x, y } = side.at(2 * t - 1)
      const [a, b] = [fieldOf(left, x, y), fieldOf(right, x, y)]
      error += weights[q] * side.length * ((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2)
    })
  }
  return Math.sqrt(error / size)
}

/** A unit square whose sides have ∂p/∂n − ikp of a plane wave. The method is not told the direction. */
export function waveguide(k, degrees, cells, options = {}) {
  const [dx, dy] = polar(1, (degrees * Math.PI) / 180)
  const phase = `${k}*(${dx}*x + ${dy}*y)`
  const facing = { left: -dx, right: dx, bottom: -dy, top: dy }
  const project = sound({
    geometry: { regions: { r: { type: 'rectangle', min: [0, 0], max: [1, 1] } } },
    mesh: { cells: 'quad', local: [{ on: 'r', divisions: [cells, cells] }] },
    part: { method: { type: 'wave-tracking', waves: 4, ...options } },
    conditions: Object.entries(facing).flatMap(([side, cosine]) => [
      { type: 'absorbing', on: `r.${side}` },
      { type: 'velocity', on: `r.${side}`, value: [`${1 - cosine}*cos(${phase})`, `${1 - cosine}*sin(${phase})`] },
    ]),
    k: [k],
  })
  const exact = (x, y) => {
    const [re, im] = polar(1, k * (dx * x + dy * y))
    return [re, im, -k * dx * im, k * dx * re, -k * dy * im, k * dy * re]
  }
  return { project, k, exact }
}

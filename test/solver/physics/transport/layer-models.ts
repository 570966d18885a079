/** Kalashnikova's test problems, and the distance between fields. */
import { gaussLegendre } from '../../../../solver/maths/gauss'
import { evaluateProject } from '../../../../solver/model/evaluate'
import { prepare } from '../../../../solver/run/prepare'
import { SIDES, grid, heat, rectangle } from '../../../support/fields'

export const dem = (element = undefined, more = {}) => ({ type: 'dem', element, ...more })

export const square = ({ n = 6, method, velocity = undefined, conductivity = 1 as unknown, conditions, ...rest }) =>
  heat({
    geometry: rectangle(),
    mesh: grid('quad', n, n),
    material: { conductivity },
    part: { method, velocity },
    conditions,
    ...rest,
  })

export const fixed = (on, value, more = {}) => ({ type: 'fixed', on, value, ...more })
export const source = (value, on = '*', more = {}) => ({ type: 'source', on, value, ...more })

/** A layer in the corner that the flow runs into. */
export const cornerLayer = (method, n, [ax, ay], outputs = {}) =>
  square({
    n,
    method,
    velocity: [ax, ay],
    conditions: [fixed(SIDES, `(exp(${ax}*(x - 1) + ${ay}*(y - 1)) - 1)/(exp(-${ax + ay}) - 1)`)],
    outputs,
  })

export const twoScales = (outputs = {}) =>
  square({
    n: 15,
    method: dem('Q-13-3+'),
    velocity: [100, 0],
    conditions: [fixed(SIDES, 'x + y + x*y + (exp(100*(x - 1)) - exp(-100))/(exp(-100) - 1)'), source('100*(1 + y)')],
    outputs,
  })

export const thermalLayer = (method, outputs = {}) =>
  square({
    n: 10,
    method,
    velocity: ['y', 0],
    conductivity: 1e-3,
    conditions: [fixed(['r.left', 'r.top'], 1), fixed('r.right', 'y'), fixed('r.bottom', 'max(0, 1 - 10*x)')],
    outputs,
  })

const L_CORNERS = '0,0 1,0 1,1 0.5,1 0.5,0.5 0,0.5'.split(' ').map((corner) => corner.split(',').map(Number))

export const rotatingFlow = (method, outputs = {}) =>
  heat({
    geometry: {
      regions: { r: { type: 'polygon', points: L_CORNERS } },
      groups: { rim: L_CORNERS.map((_, i) => `r.${i + 1}`) },
    },
    mesh: { size: 0.05, cells: 'quad' },
    material: { conductivity: 1e-3 },
    part: { method, velocity: ['1 - y', 'x'] },
    conditions: [fixed('rim', 0), source(1)],
    outputs,
  })

/** An MSH file of the rectangles between these lines whose middles `keep` accepts. All outer sides are named "rim". */
export function tensorMesh(lines: number[], keep = (_x: number, _y: number) => true): string {
  const n = lines.length - 1
  const node = (i, j) => 1 + i + (n + 1) * j
  const has = (i, j) =>
    i >= 0 && j >= 0 && i < n && j < n && keep((lines[i] + lines[i + 1]) / 2, (lines[j] + lines[j + 1]) / 2)
  const elements = []
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n; i++) {
      if (!has(i, j)) continue
      const corners = [node(i, j), node(i + 1, j), node(i + 1, j + 1), node(i, j + 1)]
      elements.push(`3 2 1 1 ${corners.join(' ')}`)
      ;[has(i, j - 1), has(i + 1, j), has(i, j + 1), has(i - 1, j)].forEach((inner, c) => {
        if (!inner) elements.push(`1 2 2 2 ${corners[c]} ${corners[(c + 1) % 4]}`)
      })
    }
  }
  const nodes = lines.flatMap((y, j) => lines.map((x, i) => `${node(i, j)} ${x} ${y} 0`))
  return [
    '$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n2\n1 2 "rim"\n2 1 "r"\n$EndPhysicalNames',
    `$Nodes\n${nodes.length}\n${nodes.join('\n')}\n$EndNodes`,
    `$Elements\n${elements.length}\n${elements.map((element, i) => `${i + 1} ${element}`).join('\n')}\n$EndElements\n`,
  ].join('\n')
}

/** Solves a project, and gives u at any position. */
export async function fieldOf(project, meshFile = ''): Promise<(x: number, y: number) => number> {
  const environment = { readFile: () => new TextEncoder().encode(meshFile) }
  const model = evaluateProject({ camber: 1, ...project }, environment)
  const { discretisation } = await prepare(model, { type: 'static' }, environment, { warn() {}, progress() {} })
  const [state] = discretisation.static([{ default: 1 }])
  return (x, y) => discretisation.probe({ quantity: 'u', at: [x, y, 0] })(state)[0]
}

/** The L² norm of `reference`, and a field's distance from it over that norm, on n × n squares cut at `cuts`. */
export function yardstick(reference, n, cuts, order, keep = (_x, _y) => true) {
  const gauss = gaussLegendre(order)
  const line = Array.from({ length: n }).flatMap((_, cell) =>
    cuts
      .slice(1)
      .flatMap((end, i) =>
        [...gauss.points].map((t, q) => [
          (cell + cuts[i] + t * (end - cuts[i])) / n,
          (gauss.weights[q] * (end - cuts[i])) / n,
        ]),
      ),
  )
  const points = line.flatMap(([x, u]) =>
    line.flatMap(([y, v]) => (keep(x, y) ? [[x, y, u * v, reference(x, y)]] : [])),
  )
  const distance = (field) =>
    Math.sqrt(points.reduce((sum, [x, y, w, value]) => sum + w * (field(x, y) - value) ** 2, 0))
  const norm = distance(() => 0)
  return { norm, error: (field) => distance(field) / norm }
}

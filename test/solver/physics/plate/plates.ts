/** A plate on the region `r`, with one static study and the deflection at `centre` as its output. */
export function plateProject({ region, material, part = {}, conditions, mesh, centre = [0, 0], ...rest }) {
  return {
    geometry: region && { regions: { r: region } },
    materials: { m: material },
    physics: { type: 'plate', parts: [{ on: 'r', material: 'm', ...part }], conditions },
    mesh,
    studies: { s: { type: 'static' } },
    outputs: { w: { quantity: 'w', at: centre } },
    ...rest,
  }
}

export const square = (side) => ({ type: 'rectangle', min: [0, 0], max: [side, side] })
export const grid = (nx, ny = nx) => ({ local: [{ on: 'r', divisions: [nx, ny] }] })

/** A .msh file of an n × n grid on [−1, 1]², moved by `place`; its cells are `r` and its outline is `rim`. */
export function mappedGrid(n, place) {
  const node = (i, j) => 1 + i + (n + 1) * j
  const range = (count) => Array.from({ length: count }, (_, i) => i)
  const nodes = range(n + 1).flatMap((j) =>
    range(n + 1).map((i) => `${node(i, j)} ${place((2 * i) / n - 1, (2 * j) / n - 1).join(' ')} 0`),
  )
  const lines = range(n).flatMap((i) =>
    [0, n].flatMap((k) => [`1 2 1 1 ${node(i, k)} ${node(i + 1, k)}`, `1 2 1 1 ${node(k, i)} ${node(k, i + 1)}`]),
  )
  const quads = range(n).flatMap((j) =>
    range(n).map((i) => `3 2 2 2 ${node(i, j)} ${node(i + 1, j)} ${node(i + 1, j + 1)} ${node(i, j + 1)}`),
  )
  const elements = [...lines, ...quads].map((text, i) => `${i + 1} ${text}`)
  const section = (name, rows) => [`$${name}`, rows.length, ...rows, `$End${name}`]
  return [
    '$MeshFormat\n2.2 0 8\n$EndMeshFormat',
    ...section('PhysicalNames', ['1 1 "rim"', '2 2 "r"']),
    ...section('Nodes', nodes),
    ...section('Elements', elements),
    '',
  ].join('\n')
}

export const discGrid = (n, radius) =>
  mappedGrid(n, (u, v) => [radius * u * Math.sqrt(1 - (v * v) / 2), radius * v * Math.sqrt(1 - (u * u) / 2)])

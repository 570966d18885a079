/** Small MSH files for tests, in every form that the format has. */
export interface Sketch {
  nodes: Record<number, number[]>
  /** Dimension, element type, physical tags, and the node tags of each element. */
  sets: [number, number, number[], number[][]][]
  names?: [number, number, string][]
}

export function msh(
  { nodes, sets, names = [] }: Sketch,
  { version = '4.1', binary = false, size = 8, bigEndian = false } = {},
) {
  const parts: Buffer[] = []
  const text = (value) => parts.push(Buffer.from(value))
  const put =
    (bytes, setter, convert) =>
    (...values) => {
      for (const value of values) {
        const view = new DataView(new ArrayBuffer(bytes))
        if (binary) view[setter](0, convert(value), !bigEndian)
        parts.push(binary ? Buffer.from(view.buffer) : Buffer.from(`${value} `))
      }
      if (!binary) text('\n')
    }
  const int = put(4, 'setInt32', Number)
  const count = size === 4 ? put(4, 'setUint32', Number) : put(8, 'setBigUint64', BigInt)
  const real = size === 4 && version === '2.2' ? put(4, 'setFloat32', Number) : put(8, 'setFloat64', Number)
  const section = (name, body) => {
    text(`$${name}\n`)
    body()
    text(`\n$End${name}\n`)
  }
  const positions = Object.entries(nodes)
    .reverse()
    .map(([tag, [x, y, z = 0]]) => [Number(tag), x, y, z])
  let element = 0

  section('MeshFormat', () => text(`${version} ${Number(binary)} ${size}\n`) && binary && int(1))
  section('PhysicalNames', () =>
    text([names.length, ...names.map(([d, tag, name]) => `${d} ${tag} "${name}"`)].join('\n')),
  )
  if (version === '2.2') {
    section('Nodes', () => {
      text(`${positions.length}\n`)
      for (const [tag, ...xyz] of positions) {
        int(tag)
        real(...xyz)
      }
    })
    const rows = sets.flatMap(([, type, groups, cells]) =>
      (groups.length ? groups : [0]).flatMap((group) => cells.map((cell) => [type, group, ...cell])),
    )
    section('Elements', () => {
      text(`${rows.length}\n`)
      for (const [type, group, ...cell] of rows)
        int(...(binary ? [type, 1, 2, ++element] : [++element, type, 2]), group, 1, ...cell)
    })
    return Buffer.concat(parts)
  }
  const entities = sets.toSorted((a, b) => a[0] - b[0])
  section('Entities', () => {
    count(...[0, 1, 2, 3].map((d) => entities.filter(([dimension]) => dimension === d).length))
    entities.forEach(([dimension, , groups], n) => {
      int(n + 1)
      real(...Array(dimension ? 6 : 3).fill(0))
      count(groups.length)
      int(...groups)
      if (dimension) count(0)
    })
  })
  section('Nodes', () => {
    count(1, positions.length, 1, positions[0][0])
    int(2, 1, 0)
    count(positions.length, ...positions.map(([tag]) => tag))
    for (const [, ...xyz] of positions) real(...xyz)
  })
  section('Elements', () => {
    const total = entities.flatMap((set) => set[3]).length
    count(entities.length, total, 1, total)
    entities.forEach(([dimension, type, , cells], n) => {
      int(dimension, n + 1, type)
      count(cells.length)
      for (const cell of cells) count(++element, ...cell)
    })
  })
  return Buffer.concat(parts)
}

/** Two triangles on scattered tags, the second clockwise; the bottom is in two groups, and tag 1 in two dimensions. */
export const plate: Sketch = {
  nodes: { 7: [0, 0], 3: [2, 0], 100: [2, 1], 42: [0, 1], 55: [9, 9] },
  sets: [
    [
      2,
      2,
      [1],
      [
        [7, 3, 100],
        [7, 42, 100],
      ],
    ],
    [1, 1, [1, 5], [[7, 3]]],
    [1, 1, [2], [[100, 42]]],
    [0, 15, [4], [[100]]],
  ],
  names: [
    [1, 1, 'Fuß'],
    [1, 5, 'held edge'],
    [2, 1, 'plate'],
  ],
}

export const FORMS = ['2.2', '4.1'].flatMap((version) => [
  { version },
  { version, binary: true },
  { version, binary: true, size: 4 },
  { version, binary: true, bigEndian: true },
])

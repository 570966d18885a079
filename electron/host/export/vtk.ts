/** VTK's XML formats: an unstructured grid for a frame, and a collection of all frames. */
import { element, escapeXml } from '../../../solver/results/figure/svg'
import { atPhase } from '../../../solver/results/parts'
import type { Canvas, Picture } from '../../../solver/results/result'
import { canvasOf, quantitiesOf, vectorsOf, type Showing } from '../../../solver/results/scene/shown'
import { cross, dot, minus, pointAt } from '../../../solver/results/space'

const [LINE, TRIANGLE, TETRAHEDRON] = [3, 5, 10]

type Numbers = Float32Array | Int32Array | Uint8Array

function dataArray(name: string, values: Numbers, components = 1, unit = ''): string {
  const type = values instanceof Float32Array ? 'Float32' : values instanceof Int32Array ? 'Int32' : 'UInt8'
  const bytes = Buffer.alloc(4 + values.byteLength)
  bytes.writeUInt32LE(values.byteLength)
  bytes.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), 4)
  const key = unit && element('InformationKey', { name: 'UNITS_LABEL', location: 'vtkDataArray' }, escapeXml(unit))
  const attributes = { type, Name: name, NumberOfComponents: components > 1 ? components : undefined, format: 'binary' }
  return `${element('DataArray', attributes, bytes.toString('base64') + key)}\n`
}

/** A solid is written as its tetrahedra, turned to a positive volume, and without its outer faces. */
function cellsOf({ points, strips = [], triangles = new Uint32Array(), tetrahedra }: Canvas): {
  count: number
  markup: string
} {
  const [connectivity, offsets, types]: number[][] = [[], [], []]
  const add = (type: number, corners: Iterable<number>): void => {
    offsets.push(connectivity.push(...corners))
    types.push(type)
  }
  for (const { first, count } of strips) for (let i = first; i < first + count - 1; i++) add(LINE, [i, i + 1])
  if (tetrahedra?.length)
    for (let first = 0; first < tetrahedra.length; first += 4) {
      const [a, b, c, d] = tetrahedra.subarray(first, first + 4)
      const [u, v, w] = [b, c, d].map((corner) => minus(pointAt(points, corner), pointAt(points, a)))
      add(TETRAHEDRON, dot(cross(u, v), w) < 0 ? [a, c, b, d] : [a, b, c, d])
    }
  else for (let first = 0; first < triangles.length; first += 3) add(TRIANGLE, triangles.subarray(first, first + 3))
  const arrays = [
    dataArray('connectivity', new Int32Array(connectivity)),
    dataArray('offsets', new Int32Array(offsets)),
    dataArray('types', new Uint8Array(types)),
  ]
  return { count: types.length, markup: element('Cells', {}, arrays.join('')) }
}

/** Each quantity and vector; a complex one as NAME_re and NAME_im. */
function pointArrays(showing: Showing): string[] {
  const { picture, snapshot, display } = showing
  const count = canvasOf(showing).points.length / 3
  const arraysOf = (name: string, components: readonly (string | null)[]): string[] => {
    const fields = components.map((key) => (key ? snapshot.fields[key] : undefined))
    const { dimension } = picture.quantities[components.find(Boolean) ?? ''] ?? {}
    const parts = fields.some((field) => field?.im) ? (['re', 'im'] as const) : (['re'] as const)
    return parts.map((part) => {
      const values = new Float32Array(components.length * count)
      const factor = display.factor(dimension)
      fields.forEach((field, k) =>
        field?.[part]?.forEach((value, i) => (values[components.length * i + k] = factor * value)),
      )
      return dataArray(parts.length > 1 ? `${name}_${part}` : name, values, components.length, display.unit(dimension))
    })
  }
  return [
    ...quantitiesOf(showing).flatMap((name) => arraysOf(name, [name])),
    ...vectorsOf(showing).flatMap(({ label, components }) => arraysOf(label, components)),
  ]
}

function vtkFile(type: string, content: string): string {
  const file = element(
    'VTKFile',
    { type, version: '1.0', byte_order: 'LittleEndian' },
    element(type, {}, `\n${content}`),
  )
  return `<?xml version="1.0" encoding="UTF-8"?>\n${file}\n`
}

export function vtuOf(showing: Showing): string {
  const canvas = canvasOf(showing)
  const { display } = showing
  const cells = cellsOf(canvas)
  const points = atPhase({ re: canvas.points }, 0, display.factor('length'))
  const content = [
    element('Points', {}, dataArray('Points', points, 3, display.unit('length'))),
    cells.markup,
    element('PointData', {}, pointArrays(showing).join('')),
  ]
  const sizes = { NumberOfPoints: points.length / 3, NumberOfCells: cells.count }
  return vtkFile('UnstructuredGrid', element('Piece', sizes, content.join('\n')))
}

/** ParaView merges equal times and sorts the rest, so modes, and values that do not rise, go by their numbers. */
export function pvdOf({ frames, motion }: Picture, files: readonly string[]): string {
  const rising = motion !== 'mode' && frames.every(({ value = NaN }, i) => value > (frames[i - 1]?.value ?? -Infinity))
  const sets = files.map((file, i) =>
    element('DataSet', { timestep: String(rising ? frames[i].value : i + 1), part: 0, file }),
  )
  return vtkFile('Collection', `${sets.join('\n')}\n`)
}

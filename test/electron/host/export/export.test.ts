import { spawnSync } from 'node:child_process'
import ExcelJS from 'exceljs'
import { strFromU8, unzipSync } from 'fflate'
import Papa from 'papaparse'
import { afterAll, describe, expect, it } from 'vitest'
import { WaveFile } from 'wavefile/index.js'
import { exportResult } from '../../../../electron/host/export/export'
import { solved } from '../../../solver/results/fixtures'
import { block, portal, scatterer, slab } from '../../../solver/results/models'
import { Sandbox } from '../../../support/command'

async function exported(study, request, stem = 'out') {
  const files = {}
  for await (const { name, bytes } of exportResult(study, request, stem)) files[name] = Buffer.from(bytes)
  return files
}

const bytesOf = async (study, request) => (await exported(study, request))[`out.${request.format}`]
const csvOf = async (study, request) =>
  Papa.parse((await bytesOf(study, { format: 'csv', ...request })).toString().trim(), { dynamicTyping: true }).data

describe('CSV', () => {
  it('holds the outputs with their units', async () => {
    const rows = await csvOf(await solved(portal), { units: 'N-mm' })
    expect(rows.slice(0, 2)).toEqual([
      ['Output', 'Value', 'Unit'],
      ['knee', expect.closeTo(36e6, 2), 'N·mm'],
    ])
  })

  it('holds the field along each member, as the diagram shows it', async () => {
    const [headings, ...rows] = await csvOf(await solved(portal), { table: 'Field' })
    const [x, moment] = ['x (m)', 'M (kN·m)'].map((heading) => headings.indexOf(heading))
    const beam = rows.filter(([member]) => member === 'beam')
    expect(beam.length).toBeGreaterThan(10)
    for (const row of beam) expect(row[moment]).toBeCloseTo(36 + 30 * row[x] - 6 * row[x] ** 2, 3)
  })

  it('holds a cut line', async () => {
    const view = { cut: { from: [0, 0.3, 0], to: [2, 0.3, 0] } }
    const [headings, ...rows] = await csvOf(await solved(slab), { view, chart: 'Cut line', units: 'N-mm' })
    expect(headings[0]).toBe('Distance from A (mm)')
    expect(rows.at(-1)[0]).toBeCloseTo(2000, 2)
    for (const [distance, value] of rows) expect(value).toBeCloseTo(distance / 20, 3)
  })

  it('holds both parts of complex outputs at each frequency', async () => {
    const study = await solved(scatterer)
    const rows = await csvOf(study)
    expect(rows[0].slice(0, 3)).toEqual(['Frequency (Hz)', 'front, real (Pa)', 'front, imaginary (Pa)'])
    expect(rows[2].slice(0, 3)).toEqual([500, ...study.result.outputs.front[1]])
  })
})

describe('a name that starts with =', () => {
  const name = '=HYPERLINK("x")'
  const project = { ...portal, outputs: { [name]: { quantity: 'uy', at: [3, 4] } } }

  it('is text in CSV, and a negative number stays a number', async () => {
    const [, [text, value]] = await csvOf(await solved(project))
    expect(text).toBe(`'${name}`)
    expect(value).toBeLessThan(0)
  })

  it('is text in XLSX', async () => {
    const bytes = await bytesOf(await solved(project), { format: 'xlsx' })
    const book = await new ExcelJS.Workbook().xlsx.load(bytes)
    expect(book.getWorksheet('Outputs').getCell('A2').value).toBe(name)
    expect(book.getWorksheet('Reactions').getRow(1).values).toContain('Ry (kN)')
    expect(strFromU8(unzipSync(bytes)['xl/worksheets/sheet1.xml'])).not.toContain('<f>')
  })
})

describe('pictures', () => {
  it('of a frame hold the reactions and all three diagrams', async () => {
    const svg = (await bytesOf(await solved(portal), { format: 'svg' })).toString()
    for (const text of ['42 kN', '73.5', 'Shear force V (kN)', 'Axial force N (kN)']) expect(svg).toContain(`>${text}<`)
  })

  it('of a chart keep markup in a name as text', async () => {
    const study = await solved({ ...scatterer, outputs: { '<script>': scatterer.outputs.front } })
    const svg = (await bytesOf(study, { format: 'svg', chart: study.result.charts[0].title })).toString()
    expect(svg).toContain('&lt;script&gt;')
    expect(svg).toContain('Frequency (Hz)')
    expect(svg).not.toContain('<script')
  })

  it('are as wide as asked', async () => {
    const png = await bytesOf(await solved(slab), { format: 'png', width: 500 })
    expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 500])
  })

  it('move in a GIF', async () => {
    const gif = await bytesOf(await solved(portal, 'modes'), { format: 'gif', width: 160 })
    const frames = gif.toString('latin1').split('\x21\xF9\x04').slice(1)
    expect(frames).toHaveLength(24)
    expect(new Set(frames).size).toBeGreaterThan(10)
  })
})

it('writes an audible history as sound', async () => {
  const x = Array.from({ length: 2001 }, (_, i) => i / 1e4)
  const series = [{ label: 'p', x, y: x.map((t) => Math.sin(2 * Math.PI * 250 * t + 0.3)) }]
  const charts = [{ title: 'History', x: { label: 't' }, y: { label: 'p' }, series, audible: true }]
  const file = new WaveFile(await bytesOf({ name: 'ring', result: { units: 'SI', charts } }, { format: 'wav' }))
  const samples = file.getSamples()
  expect(file.fmt).toMatchObject({ sampleRate: 44_100, numChannels: 1 })
  expect(samples.filter((sample, i) => sample > 0 && samples[i - 1] <= 0)).toHaveLength(50)
})

it.each([
  [{ format: 'png', view: { quantity: 'MM' } }, /no quantity "MM".*"M"/],
  [{ format: 'vtu', view: { frame: 2 } }, /no frame 2/],
  [{ format: 'csv', table: 'Reaction' }, /no table "Reaction".*Reactions/],
  [{ format: 'svg', table: 'Reactions' }, /takes no table/],
  [{ format: 'svg', view: { min: 2, max: 1 } }, /max is not above/],
  [{ format: 'png', width: 1e6 }, /out of range/],
  [{ format: 'gif' }, /Nothing moves/],
  [{ format: 'wav' }, /no audible history/],
])('refuses %j', async (request, message) => {
  await expect(exported(await solved(portal), request)).rejects.toThrow(message)
})

const READ_BACK = `
import json, sys, meshio, numpy, xml.etree.ElementTree as xml
def read(name):
    mesh = meshio.read(name)
    cells = mesh.cells[0]
    edges = mesh.points[cells.data[:, 1:]] - mesh.points[cells.data[:, :1]]
    return dict(cells=cells.type, points=mesh.points.tolist(), data={k: v.tolist() for k, v in mesh.point_data.items()},
                volume=float(numpy.linalg.det(edges).sum() / 6) if cells.type == 'tetra' else 0)
name = sys.argv[1]
sets = [s.attrib for s in xml.parse(name).iter('DataSet')] if name.endswith('.pvd') else [dict(file=name)]
print(json.dumps([dict(s, **read(s['file'])) for s in sets]))`

const python = ['python3', '/usr/bin/python3'].find((name) => spawnSync(name, ['-c', 'import meshio']).status === 0)

describe.skipIf(!python)('VTK files, read back by meshio', () => {
  const sandbox = new Sandbox()
  afterAll(() => sandbox.remove())

  async function readBack(study, request, stem = 'out') {
    sandbox.write(await exported(study, request, stem))
    const run = spawnSync(python, ['-c', READ_BACK, `${stem}.${request.format}`], {
      cwd: sandbox.folder,
      maxBuffer: 1e8,
    })
    expect(run.stderr.toString()).toBe('')
    return JSON.parse(run.stdout)
  }

  it('hold a plane field in the units asked for', async () => {
    const [{ cells, points, data }] = await readBack(await solved(slab), { format: 'vtu', units: 'N-mm' })
    expect(cells).toBe('triangle')
    points.forEach(([x], i) => expect(data.u[i]).toBeCloseTo(x / 20, 3))
  })

  it('fill a solid with positive tetrahedra', async () => {
    const [{ cells, volume }] = await readBack(await solved(block), { format: 'vtu' })
    expect([cells, volume]).toEqual(['tetra', expect.closeTo(2, 4)])
  })

  it('hold all modes together, under a name with quotes', async () => {
    const sets = await readBack(await solved(portal, 'modes'), { format: 'pvd' }, "Jo's & modes")
    expect(sets.map(({ timestep, cells }) => [timestep, cells])).toEqual(
      ['1', '2', '3', '4'].map((step) => [step, 'line']),
    )
    expect(sets[1].data.Displacement[5]).toEqual([sets[1].data.ux[5], sets[1].data.uy[5], 0])
    expect(sets[1].data.uy).not.toEqual(sets[0].data.uy)
  })

  it('hold both parts of a complex field at each frequency', async () => {
    const sets = await readBack(await solved(scatterer), { format: 'pvd' })
    expect(sets.map(({ timestep }) => timestep)).toEqual(['400', '500', '600'])
    expect(Object.keys(sets[0].data)).toEqual(expect.arrayContaining(['p_re', 'p_im']))
  })
})

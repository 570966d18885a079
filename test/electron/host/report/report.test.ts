import { spawnSync } from 'node:child_process'
import { strFromU8, unzipSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { Fonts } from '../../../../electron/host/export/fonts'
import { makeReport } from '../../../../electron/host/report/report'
import { evaluateProject } from '../../../../solver/model/evaluate'
import { meshProject } from '../../../../solver/run/mesh-project'
import { geometryOf } from '../../../../solver/run/prepare'
import { solved } from '../../../solver/results/fixtures'
import { block, portal, scatterer, slab } from '../../../solver/results/models'

const HASH = '0123456789abcdef'.repeat(4)

async function reportOn(project, format, more = {}) {
  const model = evaluateProject(project)
  const studies = await Promise.all(Object.keys(project.studies).map((name) => solved(project, name)))
  const mesh = await meshProject(project, undefined, {})
  return makeReport(
    { project, model, geometry: geometryOf(model), mesh, studies, version: '1.2.3', hash: HASH, ...more },
    format,
  )
}

const words = (markup) => markup.replace(/<[^>]+>/g, ' ').replace(/\s+/g, ' ')
const htmlOn = async (project, more) => strFromU8((await reportOn(project, 'html', more)).bytes)

describe('the report of a frame', () => {
  it('holds every section', async () => {
    const text = words(await htmlOn({ ...portal, report: { client: 'Acme', job: '24-117', author: 'A. N. Other' } }))
    for (const wanted of [
      'Client Acme Job number 24-117',
      'Prepared by A. N. Other',
      'Camber 1.2.3',
      HASH,
      'The model with its supports, loads',
      "Young's modulus: 210 GPa",
      'Line load beam qy: -12 kN/m (-q)',
      'Built-in mesher',
      'Limits.',
      'Source.',
      'Bending moment M (kN·m)',
      'knee 36 kN·m',
      'A -9 30 0',
      'Mode 4',
      'Within limit',
      'The discretisation error has not been estimated',
      'There were no warnings.',
    ])
      expect(text).toContain(wanted)
  })

  it('converts inputs, figures and tables alike', async () => {
    const text = words(await htmlOn(portal, { units: 'N-mm' }))
    for (const wanted of ['C 6000 4000', 'fx: 9000 N', 'qy: -12 N/mm', '42000 N', 'knee 3.6e7 N·mm', 'A -9000 30000 0'])
      expect(text).toContain(wanted)
  })

  it('holds the chosen sections and views only', async () => {
    const views = { 'Second mode': { study: 'modes', frame: 2 }, Shear: { study: 'static', quantity: 'V' } }
    const text = words(await htmlOn({ ...portal, views, report: { sections: ['figures'], views: ['Second mode'] } }))
    expect(text).toMatch(/Figure \d\. Second mode/)
    expect(text).not.toMatch(/Figure \d\. Shear|Young|Within limit|Source\./)
  })

  it('warns of a view that no longer fits, and refuses one that is not there', async () => {
    const views = { late: { study: 'modes', frame: 9 }, lost: { study: 'gone' } }
    const { warnings } = await reportOn({ ...portal, views }, 'html')
    expect(warnings).toEqual([expect.stringMatching(/"lost" is left out/), expect.stringMatching(/"late".*no frame 9/)])
    await expect(reportOn({ ...portal, views, report: { views: ['lat'] } }, 'html')).rejects.toThrow(
      /report\.views\[0\].*"late"/,
    )
  })

  it('says on its first page that a mechanism was not solved', async () => {
    const loose = structuredClone({ ...portal, studies: { static: portal.studies.static } })
    loose.physics.conditions.push({ type: 'hinge', on: 'beam', end: 'from' })
    const text = words(await htmlOn(loose))
    expect(text).toMatch(/NOT COMPLETED.*was not completed\..*mechanism.*1 Model/)
    expect(text).toContain('The free motion')
  })

  it('prints a convergence study as the error estimate', async () => {
    const { result } = await solved(portal)
    const tables = [{ title: 'Estimates', columns: [{ label: 'Error', dimension: 'length' }], rows: [[0.002]] }]
    const studies = [{ name: 'static', result: { ...result, type: 'convergence', tables } }]
    expect(words(await htmlOn(portal, { studies, units: 'N-mm' }))).toMatch(/Error estimates .*Error \(mm\) 2 /)
  })
})

it('shows a wave with its modulus and its response, and a solid cut open', async () => {
  expect(words(await htmlOn(scatterer))).toMatch(/Cells by quality.*real part.*modulus.*Frequency \(Hz\)/)
  expect(words(await htmlOn(block))).toMatch(/tetrahedra.*cut open/)
})

it('sets the fields of a comparison side by side, and lists the options of each run', async () => {
  const runs = [1, 2].map((order) => ({ method: { type: 'lagrange', order } }))
  const studies = { ...slab.studies, both: { type: 'compare', runs, refine: [1] } }
  const text = words(await htmlOn({ ...slab, studies }))
  expect(text).toMatch(/order: 1.*order: 2.*− reference.*under each method/)
})

describe("the user's text", () => {
  const title = '<script>alert("Ωμέγα")</script> & Жук'
  const name = '</text><img src=x>\u0007'
  const project = {
    ...portal,
    title,
    studies: { [name]: portal.studies.static },
    outputs: { [name]: { quantity: 'uy', at: [3, 4] } },
  }

  it('stays text in HTML, which needs no other file', async () => {
    const html = await htmlOn(project)
    expect(html).toContain('<h1>&lt;script&gt;alert(&quot;Ωμέγα&quot;)&lt;/script&gt; &amp; Жук</h1>')
    expect(html).not.toMatch(/<script|<img|<link|(href|src)="(?!data:|#)/)
  })

  it('stays text in DOCX, beside its pictures', async () => {
    const files = unzipSync((await reportOn(project, 'docx')).bytes)
    const xml = strFromU8(files['word/document.xml'])
    expect(xml).toContain('&lt;script&gt;alert(&quot;Ωμέγα&quot;)')
    expect(xml).not.toContain('\u0007')
    expect(Object.keys(files).filter((file) => file.endsWith('.png'))).toHaveLength(3)
  })

  const pdfText = (bytes) => spawnSync('pdftotext', ['-', '-'], { input: bytes }).stdout.toString().replace(/\s+/g, ' ')
  const canRead = !spawnSync('pdftotext', ['-v']).error
  const fonts = new Fonts()
  fonts.prepare('東京')

  it.skipIf(!canRead)('prints in a PDF, in Greek and Cyrillic too', async () => {
    const { bytes, warnings } = await reportOn(project, 'pdf')
    for (const wanted of [title, '</text><img src=x>', '42 kN', 'Page 1 of']) expect(pdfText(bytes)).toContain(wanted)
    expect(warnings).toEqual([])
  })

  it.skipIf(!canRead || fonts.warnings.length)(
    'prints in Japanese with a font of the computer, in figures too',
    async () => {
      const japanese = {
        ...portal,
        title: '東京',
        outputs: { 変位: { quantity: 'uy', at: [3, 4] } },
        report: { sections: ['model'] },
      }
      const { bytes, warnings } = await reportOn(japanese, 'pdf')
      expect(pdfText(bytes)).toMatch(/東京.*変位/)
      expect(warnings).toEqual([])
    },
  )

  it('gets a warning where no font has its letters', () => {
    const none = new Fonts([])
    none.prepare('Ω 東京')
    expect(none.warnings).toEqual([expect.stringContaining('can print 東 京.')])
  })
})

/** Puts the chosen sections of a report in order. */
import { buildScene } from '../../../solver/drawing/build-scene'
import { InputError } from '../../../solver/errors'
import { suggest } from '../../../solver/model/suggest'
import { displayIn, type Display } from '../../../solver/results/display'
import { frameTitle } from '../../../solver/results/scene/defaults'
import { snapshotOf, type SolvedStudy } from '../../../solver/results/solved'
import { outputsTable, showTable, type Fact, type ShownTable } from '../../../solver/results/tables'
import { REPORT_SECTIONS, type ReportSection, type View } from '../../../solver/results/view'
import { spreadIndices } from '../../../solver/studies/recorder'
import { checkBlocks, meshBlocks, methodBlocks, modelBlocks, summaryBlocks, warningBlocks } from './chapters'
import { heading, numbered, paragraph, tableBlocks, type Block, type ReportDocument } from './document'
import { chartBlocks, figureBlocks, printedFrames, viewBlocks } from './figures'
import { inputBlocks } from './inputs'
import type { ReportInput } from './source'

const MOST_STEPS = 25
const NO_ESTIMATE = 'The discretisation error has not been estimated: this report holds no convergence study.'

const chapter = (title: string, blocks: readonly Block[]): Block[] =>
  blocks.length ? [heading(1, title), ...blocks] : []
const estimates = ({ result }: SolvedStudy): boolean => result.type === 'convergence'

/** A long history is thinned, and its extremes are given from all its steps. */
function outputBlocks(table: ShownTable): Block[] {
  const { rows, headings } = table
  if (rows.length <= MOST_STEPS || typeof rows[0][0] !== 'number') return tableBlocks(table, undefined, 6)
  const extremes = headings.slice(1).map((name, k) => {
    const sorted = rows.filter((row) => row[k + 1] !== null).sort((a, b) => Number(a[k + 1]) - Number(b[k + 1]))
    return [name, ...[sorted[0], sorted.at(-1)].flatMap((row) => [row?.[k + 1] ?? null, row?.[0] ?? null])]
  })
  const at = `at ${headings[0].toLowerCase().split(' (')[0]}${headings[0].match(/ \(.*/)?.[0] ?? ''}`
  const kept = [...spreadIndices(rows.length, MOST_STEPS / 2 + 0.5)].map((i) => rows[i])
  return [
    ...tableBlocks({
      title: 'Extremes of the outputs',
      headings: ['Output', 'Least', at, 'Greatest', at],
      rows: extremes,
    }),
    ...tableBlocks({ ...table, title: `Outputs at ${kept.length} of ${rows.length} steps`, rows: kept }),
  ]
}

async function resultTables(study: SolvedStudy, display: Display): Promise<Block[]> {
  const { picture, tables } = study.result
  const outputs = outputsTable(study.result, display)
  const shown = tables.map((table) => showTable(table, display))
  const frames = picture?.frames ?? []
  // Every load case has its tables printed, also those without a picture.
  for (const frame of picture?.motion === 'none' ? frames.keys() : picture ? printedFrames(picture) : []) {
    const context = frames.length > 1 ? `, ${frameTitle(frames[frame], display)}` : ''
    for (const table of (await snapshotOf(study, frame)).tables ?? [])
      shown.push(showTable({ ...table, title: table.title + context }, display))
  }
  return [...(outputs ? outputBlocks(outputs) : []), ...shown.flatMap((table) => tableBlocks(table))]
}

function chosenViews({ project: { views = {}, report } }: ReportInput): [string, View][] {
  return (report?.views ?? Object.keys(views)).map((name, i) => {
    if (Object.hasOwn(views, name)) return [name, views[name]]
    throw new InputError(
      { key: ['report', 'views', i] },
      `There is no view "${name}".`,
      suggest(name, Object.keys(views)),
    )
  })
}

/** A view that no longer fits its study is left out with a warning. */
async function savedViews(
  study: SolvedStudy,
  views: [string, View][],
  display: Display,
  warnings: string[],
): Promise<Block[]> {
  const blocks: Block[] = []
  for (const [name, view] of views.filter(([, view]) => view.study === study.name))
    try {
      blocks.push(...(await viewBlocks(study, view, display, name)))
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      warnings.push(`The view "${name}" is left out. ${error.message}`)
    }
  return blocks
}

function titleFacts({ project: { report = {} }, model, fileName, version, hash, units }: ReportInput): Fact[] {
  const today = new Date()
  const facts = {
    Client: report.client,
    'Job number': report.job,
    Revision: report.revision,
    Date: today.toLocaleDateString('en-GB', { dateStyle: 'long' }),
    'Project file': fileName,
    Units: units ?? model.units,
    Program: `Camber ${version}`,
    'Input SHA-256': hash,
  }
  return Object.entries(facts).filter((fact): fact is [string, string] => Boolean(fact[1]))
}

export async function compose(input: ReportInput, warnings: string[]): Promise<ReportDocument> {
  const { project, model, geometry } = input
  const symbols = geometry?.dimension === 1 ? buildScene(model, geometry).glyphs : undefined
  const studies = input.studies.map((study) => ({ ...study, symbols }))
  const { report = {} } = project
  const display = displayIn(model.units, input.units)
  const wants = (section: ReportSection): boolean => (report.sections ?? REPORT_SECTIONS).includes(section)
  const views = wants('figures') ? chosenViews(input) : []
  for (const [name, view] of views)
    if (!studies.some((study) => study.name === view.study))
      warnings.push(`The view "${name}" is left out, since its study "${view.study}" is not in the report.`)

  const blocks: Block[] = [
    ...(report.notes ? [paragraph(report.notes, 'Notes')] : []),
    ...summaryBlocks(input),
    ...studies.flatMap(({ name, result: { failure } }): Block[] =>
      failure ? [{ kind: 'alert', text: `Study "${name}" was not completed. ${failure.cause} ${failure.remedy}` }] : [],
    ),
    ...(wants('model') ? chapter('Model', modelBlocks(input, display)) : []),
    ...(wants('inputs') ? chapter('Inputs', inputBlocks(project, model, display)) : []),
    ...(wants('mesh') ? chapter('Mesh', meshBlocks(input, display)) : []),
    ...(wants('methods') ? chapter('Methods', methodBlocks(input)) : []),
  ]
  const errors: Block[] = []
  for (const study of studies) {
    const shown = displayIn(study.result.units, input.units ?? model.units)
    const saved = await savedViews(study, views, shown, warnings)
    if (estimates(study) && wants('checks')) {
      const charts = await chartBlocks(study.result.charts, shown)
      errors.push(heading(2, study.name), ...(await resultTables(study, shown)), ...charts, ...saved)
      continue
    }
    const figures = wants('figures') ? await figureBlocks(study, shown) : []
    const tables = wants('tables') ? await resultTables(study, shown) : []
    blocks.push(...chapter(`Results: ${study.name}`, [...figures, ...saved, ...tables]))
  }
  if (wants('checks'))
    blocks.push(
      ...chapter('Checks', checkBlocks(input, display)),
      ...chapter('Error estimates', errors.length ? errors : [paragraph(NO_ESTIMATE)]),
    )
  if (wants('warnings')) blocks.push(...chapter('Warnings', warningBlocks(input)))

  return {
    title: project.title || input.fileName?.replace(/\.camber$/, '') || 'Untitled',
    organisation: report.organisation,
    description: project.description,
    facts: titleFacts(input),
    signatures: [
      ['Prepared by', report.author ?? ''],
      ['Checked by', report.checker ?? ''],
    ],
    footer: [
      report.job,
      report.revision && `Rev. ${report.revision}`,
      `Camber ${input.version}`,
      `Input ${input.hash.slice(0, 12)}`,
    ]
      .filter(Boolean)
      .join('  ·  '),
    paper: report.paper ?? 'A4',
    blocks: numbered(blocks),
  }
}

/** The chapters about the model and about trust in its results. */
import { modelSvg } from '../../../solver/drawing/svg'
import { qualityReport } from '../../../solver/mesh/quality'
import { physicsOf } from '../../../solver/physics'
import { apparentSize } from '../../../solver/results/camera'
import type { Display } from '../../../solver/results/display'
import { sceneFigure } from '../../../solver/results/figure/figure'
import { meshScene } from '../../../solver/results/scene/mesh'
import { checksTable, holds, meshFacts } from '../../../solver/results/tables'
import { child, kindOf } from './describe'
import { FIGURE_WIDTH, heading, paragraph, tableBlocks, type Block } from './document'
import { projectNode } from './inputs'
import type { ReportInput } from './source'

const PICTURE = { width: FIGURE_WIDTH, maxHeight: 340 }

export function summaryBlocks({ project, model, studies }: ReportInput): Block[] {
  const settings = child(projectNode(project, model), 'studies')
  const rows = studies.map(({ name, result }) => {
    const count = result.warnings.length
    const remarks = [
      result.failure ? 'NOT COMPLETED' : 'Solved',
      result.checks.some((check) => holds(check) === false) && 'a check is exceeded',
      count && `${count} warning${count > 1 ? 's' : ''}`,
    ]
    return [
      name,
      kindOf(child(settings, name)),
      result.methods.join(', '),
      result.unknowns || null,
      remarks.filter(Boolean).join('; '),
    ]
  })
  return tableBlocks({
    title: 'Studies in this report',
    headings: ['Study', 'Type', 'Method', 'Unknowns', 'Outcome'],
    rows,
  })
}

export function modelBlocks({ model, geometry, mesh, units }: ReportInput, display: Display): Block[] {
  if (!geometry) {
    if (!mesh) return []
    const scene = meshScene(mesh, display)
    const figure = sceneFigure(
      { ...scene, title: 'Model', lines: scene.lines.filter(({ ink }) => ink !== 'mesh') },
      PICTURE,
    )
    return [
      {
        kind: 'figure',
        figure,
        caption: `The model, from ${model.mesh.file}. Its conditions are listed with the inputs.`,
      },
    ]
  }
  const seen = apparentSize({ dimension: geometry.dimension === 3 ? 3 : 2, box: geometry.bounds, margin: 0 })
  const size = { width: FIGURE_WIDTH, height: Math.round(Math.min(420, 170 + (530 * seen.height) / seen.width)) }
  const figure = { ...size, svg: modelSvg(model, geometry, { ...size, units }) }
  return [{ kind: 'figure', figure, caption: 'The model with its supports, loads and other conditions.' }]
}

export function meshBlocks({ mesh, studies }: ReportInput, display: Display): Block[] {
  const meshed = studies.flatMap(({ name, result }) => (result.mesh ? [{ name, facts: meshFacts(result.mesh) }] : []))
  const labels = [...new Set(meshed.flatMap(({ facts }) => facts.map(([label]) => label)))]
  const rows = meshed.map(({ name, facts }) => [name, ...labels.map((label) => new Map(facts).get(label) ?? null)])
  const table = tableBlocks({ title: 'The mesh of each study', headings: ['Study', ...labels], rows })
  if (!mesh?.blocks.length) return [paragraph('The method lays out its own cells.'), ...table]
  const caption = `The mesh${studies.length > 1 ? ` of study "${studies[0].name}"` : ''}.`
  const figure: Block = { kind: 'figure', figure: sceneFigure(meshScene(mesh, display), PICTURE), caption }
  if (mesh.dimension === 1) return [figure, ...table]
  const { histogram } = qualityReport(mesh)
  const fifths = [0, 1, 2, 3, 4]
  const quality = {
    title: 'Cells by quality (mean ratio: 1 is a regular cell and 0 a flat one)',
    headings: ['Quality', ...fifths.map((i) => `${(i / 5).toFixed(1)} – ${((i + 1) / 5).toFixed(1)}`)],
    rows: [['Cells', ...fifths.map((i) => histogram[2 * i] + histogram[2 * i + 1])]],
  }
  return [figure, ...table, ...tableBlocks(quality)]
}

export function methodBlocks({ model, studies }: ReportInput): Block[] {
  const used = new Set(studies.flatMap(({ result }) => result.methods))
  const methods = physicsOf(model.physics.type).methods.filter(({ schema }) => used.has(schema.shape.type.value))
  return methods.flatMap(({ schema, sources, limits }) => [
    heading(2, `${schema.meta()?.title} (${schema.shape.type.value})`),
    paragraph(schema.meta()?.description ?? ''),
    paragraph(limits, 'Limits'),
    ...sources.map(({ authors, title, year }) =>
      paragraph(`${authors}, “${title}”${year ? `, ${year}` : ''}.`, 'Source'),
    ),
  ])
}

export function checkBlocks({ studies }: ReportInput, display: Display): Block[] {
  const tables = studies.flatMap(({ name, result }) =>
    tableBlocks({ ...checksTable(result.checks, display), title: `Checks of "${name}"` }, undefined, 3),
  )
  return tables.length ? tables : [paragraph('These studies have no equilibrium or energy check.')]
}

export function warningBlocks({ studies }: ReportInput): Block[] {
  const alerts = studies.flatMap(({ name, result }) =>
    result.warnings.map((warning): Block => ({ kind: 'alert', text: `${name}: ${warning}` })),
  )
  return alerts.length ? alerts : [paragraph('There were no warnings.')]
}

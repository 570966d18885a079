import type { MeshSummary } from '../../../solver/results/result'
import type { ProjectOptions } from '../arguments'
import { print, say } from '../messages'
import { withProject } from '../project-run'

function meshFacts(mesh: MeshSummary | undefined): string[] {
  if (!mesh) return []
  return [
    `mesher ${mesh.mesher}`,
    `${mesh.vertices} vertices`,
    ...Object.entries(mesh.cells).map(([shape, count]) => `${count} ${shape} ${count === 1 ? 'cell' : 'cells'}`),
    ...(mesh.worstQuality === undefined ? [] : [`worst quality ${mesh.worstQuality.toFixed(2)}`]),
  ]
}

export function check(file: string, options: ProjectOptions): Promise<void> {
  return withProject(file, options, async ({ project, pool, job }) => {
    const { studies, mesh, warnings } = await pool.run('check', project, job)
    for (const warning of warnings) say(`Warning: ${warning}`)
    const lines = Object.entries(studies).map(([name, { type, mesh, stableStep }]) => {
      const step = stableStep === undefined ? [] : [`largest stable step ${stableStep.toPrecision(3)} s`]
      return `  ${name}: ${[type, ...meshFacts(mesh), ...step].join(', ')}`
    })
    await print([`${file} is valid.`, ...lines, ...(mesh ? [`  ${meshFacts(mesh).join(', ')}`] : [])].join('\n'))
  })
}

import { CircleStop, GitCompareArrows, Grid3x3, Play, SlidersHorizontal, TrendingDown } from 'lucide-vue-next'
import type { TypedInput } from '../../solver/model/project'
import { STUDIES } from '../../solver/studies'
import SweepDialog from '../dialogs/SweepDialog.vue'
import { freeName } from '../editing/entities'
import { entriesAt, setAt } from '../editing/keys'
import { ask } from '../stores/dialogs'
import { useDocument } from '../stores/document'
import { useJobs } from '../stores/jobs'
import { useLayout } from '../stores/layout'
import { useResults } from '../stores/results'
import { inMenu, type Command } from './command'
import { switchCommand } from './view'

async function solveAndShow(names: readonly string[]): Promise<void> {
  const results = useResults()
  const solved = await Promise.all(names.map(results.solve))
  if (solved[names.indexOf(results.study!)]) useLayout().show('results')
}

function isComposite(settings: TypedInput | undefined): boolean {
  return STUDIES.some((study) => study.schema.shape.type.value === settings?.type && 'compose' in study)
}

/** The chosen study, or the one that it is made of. */
function innerStudy(): string | undefined {
  const [{ project }, { study }] = [useDocument(), useResults()]
  const plain = entriesAt<TypedInput>(project, ['studies']).flatMap(([name, settings]) =>
    isComposite(settings) ? [] : [name],
  )
  return plain.find((name) => name === study || name === project.studies?.[study!]?.study) ?? plain[0]
}

/** Adds a study of the chosen study, unless there is just such a one, and runs it. */
async function runComposite(type: string, settings: object = {}): Promise<void> {
  const [document, results] = [useDocument(), useResults()]
  const entry = { type, study: innerStudy(), ...settings }
  const existing = entriesAt(document.project, ['studies']).find(
    ([, other]) => JSON.stringify(other) === JSON.stringify(entry),
  )
  const name = existing?.[0] ?? freeName(document.project, ['studies'], type)
  if (!existing) document.edit(`Add ${name}`, (project) => setAt(project, ['studies', name], entry))
  results.study = name
  await solveAndShow([name])
}

async function sweep(): Promise<void> {
  const parameters = await ask<object>(SweepDialog)
  if (parameters) await runComposite('sweep', { parameters })
}

export function solveCommands(): Command[] {
  const [document, jobs, results] = [useDocument(), useJobs(), useResults()]
  const hasInner = innerStudy() !== undefined
  const groups: Record<string, Command[]> = {
    run: [
      {
        id: 'solve',
        label: 'Solve',
        icon: Play,
        shortcut: 'F5',
        enabled: results.study !== undefined,
        run: () => solveAndShow([results.study!]),
      },
      {
        id: 'solve-all',
        label: 'Solve every study',
        shortcut: 'Shift+F5',
        enabled: results.studies.length > 1,
        run: () => solveAndShow(results.studies),
      },
      {
        id: 'mesh',
        label: 'Mesh',
        icon: Grid3x3,
        run: () => (useLayout().view === 'mesh' ? results.makeMesh() : useLayout().show('mesh')),
      },
      {
        id: 'cancel',
        label: 'Cancel all jobs',
        icon: CircleStop,
        shortcut: 'Mod+.',
        enabled: jobs.running.length > 0,
        run: jobs.cancelAll,
      },
    ],
    trust: [
      {
        id: 'convergence',
        label: 'Check convergence',
        icon: TrendingDown,
        enabled: hasInner,
        run: () => runComposite('convergence'),
      },
      {
        id: 'compare',
        label: 'Compare methods',
        icon: GitCompareArrows,
        enabled: hasInner,
        run: () => runComposite('compare'),
      },
      {
        id: 'sweep',
        label: 'Sweep a parameter…',
        icon: SlidersHorizontal,
        enabled: hasInner && entriesAt(document.project, ['parameters']).length > 0,
        run: sweep,
      },
    ],
    live: [switchCommand('liveSolve', 'Solve small models as I edit')],
  }
  return inMenu('Solve', groups, document.isOpen)
}

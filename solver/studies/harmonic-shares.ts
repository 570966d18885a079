import type { Complex } from '../model/values'
import type { Chart, Series, StudyResult, Table } from '../results/result'
import { worstChecks } from './recorder'

/** Folds together the items that have one key, keeping the order in which the keys first appear. */
function mergeBy<T>(items: readonly T[], keyOf: (item: T) => string, merge: (a: T, b: T) => T): T[] {
  const merged = new Map<string, T>()
  for (const item of items)
    merged.set(keyOf(item), merged.has(keyOf(item)) ? merge(merged.get(keyOf(item))!, item) : item)
  return [...merged.values()]
}

const unique = <T>(items: readonly T[]): T[] =>
  mergeBy(
    items,
    (item) => JSON.stringify(item),
    (first) => first,
  )

const joinSeries = (a: Series, b: Series): Series => ({
  ...a,
  x: [...Array.from(a.x), ...Array.from(b.x)],
  y: [...Array.from(a.y), ...Array.from(b.y)],
})

/** Curves against frequency are continued; any other chart is the same in every share. */
function joinCharts(a: Chart, b: Chart): Chart {
  if (a.x.dimension !== 'frequency') return a
  return {
    ...a,
    series: mergeBy([...a.series, ...b.series], ({ label }) => label, joinSeries),
    bands: (a.bands ?? b.bands) && unique([...(a.bands ?? []), ...(b.bands ?? [])]),
  }
}

const joinTables = (a: Table, b: Table): Table => ({ ...a, rows: unique([...a.rows, ...b.rows]) })

/** One result from those of consecutive stretches of the frequencies. */
export function joinFrequencyShares(shares: readonly StudyResult[]): StudyResult {
  const [first] = shares
  const pictures = shares.flatMap(({ picture }) => picture ?? [])
  const outputs = Object.keys(first.outputs).map((name) => [
    name,
    shares.flatMap((share) => share.outputs[name] as readonly Complex[]),
  ])
  return {
    ...first,
    unknowns: Math.max(...shares.map(({ unknowns }) => unknowns)),
    seconds: Math.max(...shares.map(({ seconds }) => seconds)),
    warnings: unique(shares.flatMap(({ warnings }) => warnings)),
    frequencies: shares.flatMap(({ frequencies }) => frequencies ?? []),
    outputs: Object.fromEntries(outputs),
    checks: worstChecks(shares.flatMap(({ checks }) => checks)),
    tables: mergeBy(
      shares.flatMap(({ tables }) => tables),
      ({ title }) => title,
      joinTables,
    ),
    charts: mergeBy(
      shares.flatMap(({ charts }) => charts),
      ({ title }) => title,
      joinCharts,
    ),
    picture: pictures.length ? { ...pictures[0], frames: pictures.flatMap(({ frames }) => frames) } : undefined,
  }
}

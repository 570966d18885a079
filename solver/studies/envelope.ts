import { z } from 'zod'
import { variant } from '../model/fields'
import type { FieldValues, Snapshot, Table } from '../results/result'
import { loadedCases, loadFactors, loadFactorsSchema } from './loads'
import type { Recorder } from './recorder'
import type { AnalysisStudy } from './study'

const schema = variant('envelope', 'Load combinations', 'Several static combinations at once, with their envelope.', {
  combinations: z
    .record(z.string(), loadFactorsSchema)
    .meta({ title: 'Combinations', description: 'The load factors of each, by name; each case alone, unless set.' })
    .optional(),
})

type Fields = Snapshot['fields']

function pointwise(pick: (a: number, b: number) => number, soFar: Fields | undefined, fields: Fields): Fields {
  const merged = ([name, { re }]: [string, FieldValues]): [string, FieldValues] => [
    name,
    { re: re.map((value, i) => pick(value, soFar?.[name].re[i] ?? value)) },
  ]
  return Object.fromEntries(Object.entries(fields).map(merged))
}

function showAll(recorder: Recorder, names: readonly string[], states: readonly unknown[]): void {
  let [highest, lowest]: (Fields | undefined)[] = []
  states.forEach((state, index) => {
    const snapshot = recorder.sample(state)
    highest = pointwise(Math.max, highest, snapshot.fields)
    lowest = pointwise(Math.min, lowest, snapshot.fields)
    recorder.showSnapshot({ label: names[index], index }, snapshot)
  })
  recorder.showSnapshot({ label: 'Envelope, maximum' }, { fields: highest! })
  recorder.showSnapshot({ label: 'Envelope, minimum' }, { fields: lowest! })
}

export const envelopeStudy: AnalysisStudy<z.output<typeof schema>> = {
  schema,
  analysis: () => ({ type: 'static' }),
  run({ settings, model, discretisation, recorder }) {
    const given = Object.entries(settings.combinations ?? {})
    const combinations = given.length ? given : loadedCases(model).map((name) => [name, { [name]: 1 }] as const)
    const names = combinations.map(([name]) => name)
    recorder.prepareOutputs()
    const states = discretisation.static!(combinations.map(([, loads]) => loadFactors(model, loads)))
    const rows = states.map((state) => recorder.read(state).map(([re]) => re))
    for (const state of states) recorder.check(state)
    if (recorder.pictures) showAll(recorder, names, states)
    const outputs = recorder.named((i) => rows.map((row) => row[i]))
    const [max, min] = [Math.max, Math.min].map((pick) => recorder.named((i) => pick(...rows.map((row) => row[i]))))
    const table: Table = {
      title: 'Outputs by combination',
      columns: [
        { label: 'Combination' },
        ...recorder.outputNames.map((label) => ({ label, dimension: recorder.outputDimensions[label] })),
      ],
      rows: [
        ...rows.map((row, i) => [names[i], ...row]),
        ['Maximum', ...Object.values(max)],
        ['Minimum', ...Object.values(min)],
      ],
    }
    return { outputs, details: { combinations: names, max, min }, tables: recorder.outputNames.length ? [table] : [] }
  },
}

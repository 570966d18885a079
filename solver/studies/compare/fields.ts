/** The runs' fields beside each other, and their differences from the reference. */
import { InputError } from '../../errors'
import { placeOf } from '../../model/place'
import { suggest } from '../../model/suggest'
import type { Canvas, FieldValues, Frame, Picture, Snapshot } from '../../results/result'
import { finestRuns, formulaField } from './reference'
import type { CompareRun, Solved } from './runs'
import { Simplices } from './simplices'
import { transferBetween } from './transfer'

export interface FieldComparison {
  readonly quantity: string
  /** The relative root-mean-square difference over the sample points, for each run that is not the reference. */
  readonly errors: ReadonlyMap<Solved, number>
  readonly picture: Picture
}

/** The first mode, or else the last state. */
function stateOf({ result: { picture } }: Solved): Required<Pick<Snapshot, 'canvas'>> & Snapshot {
  const snapshot = picture!.frames.at(picture!.motion === 'mode' ? 0 : -1)!.snapshot!
  return { ...snapshot, canvas: snapshot.canvas ?? picture!.canvas }
}

function innerProduct(a: FieldValues, b: FieldValues, weights: Float64Array): number {
  return weights.reduce(
    (sum, weight, i) => sum + (weight * (a.re[i] * b.re[i] + (a.im?.[i] ?? 0) * (b.im?.[i] ?? 0)) || 0),
    0,
  )
}

/** A mode has no size or sign of its own, so it is first scaled to fit. */
function differenceOf(
  field: FieldValues,
  exact: FieldValues,
  canvas: Canvas,
  isMode: boolean,
): { difference: FieldValues; error: number } {
  const weights = new Simplices(canvas).pointWeights()
  const fit = isMode ? innerProduct(field, exact, weights) / innerProduct(field, field, weights) : 1
  const re = field.re.map((value, i) => fit * value - exact.re[i])
  const im = (field.im ?? exact.im)?.map((_, i) => fit * (field.im?.[i] ?? 0) - (exact.im?.[i] ?? 0))
  return {
    difference: { re, im },
    error: Math.sqrt(innerProduct({ re, im }, { re, im }, weights) / innerProduct(exact, exact, weights)),
  }
}

/** The field at inner points, if it is drawn at the mesh's nodes alone, where it may be exact however wrong between. */
function betweenNodes(one: Solved, quantity: string): { canvas: Canvas; field: FieldValues } | undefined {
  const { canvas, fields } = stateOf(one)
  const cells = new Simplices(canvas)
  const { line = 0, triangle = 0, quad = 0, tet = 0, hex = 0 } = one.result.mesh?.cells ?? {}
  if (cells.count > (tet + 6 * hex || triangle + 2 * quad || line)) return undefined
  const { canvas: inner, read } = cells.inner()
  const { re, im } = fields[quantity]
  return { canvas: inner, field: { re: read(re), im: im && read(im) } }
}

export function compareFields(
  run: CompareRun,
  solved: readonly Solved[],
  trusted: Solved,
): FieldComparison | undefined {
  const { settings } = run
  const { picture } = trusted.result
  if (!picture) return undefined
  const quantity = settings.quantity ?? Object.keys(picture.quantities)[0]
  if (!Object.hasOwn(picture.quantities, quantity)) {
    throw new InputError(
      placeOf(settings, 'quantity'),
      `The model has no field "${quantity}".`,
      suggest(quantity, Object.keys(picture.quantities)),
    )
  }
  const given = settings.reference?.field
  const formula =
    given === undefined
      ? undefined
      : formulaField(run, given, picture.quantities[quantity].dimension, placeOf(settings.reference!, 'field'))
  const best = stateOf(trusted)
  const exactOn = (canvas: Canvas): FieldValues =>
    formula?.(canvas, trusted.result.times?.at(-1) ?? 0) ?? transferBetween(best.canvas, canvas)(best.fields[quantity])
  const drawn = solved.filter((one) => one.result.picture && stateOf(one).fields[quantity])
  const compared = drawn.filter((one) => formula ?? one !== trusted)
  const against = (field: FieldValues, canvas: Canvas): ReturnType<typeof differenceOf> =>
    differenceOf(field, exactOn(canvas), canvas, picture.motion === 'mode')
  const differences = new Map(
    compared.map((one) => {
      const drawnAt = against(stateOf(one).fields[quantity], stateOf(one).canvas)
      const inner = betweenNodes(one, quantity)
      return [one, inner ? { ...drawnAt, error: against(inner.field, inner.canvas).error } : drawnAt]
    }),
  )
  // The methods differ most on the coarsest mesh, so that is the one to show.
  const coarsest = finestRuns(drawn.toReversed()).toReversed()
  const frames: Frame[] = [
    ...coarsest.map((one) => ({ label: one.label, snapshot: stateOf(one) })),
    ...coarsest.flatMap((one) => {
      const found = differences.get(one)
      return found
        ? {
            label: `${one.label} − reference`,
            snapshot: { canvas: stateOf(one).canvas, fields: { [quantity]: found.difference } },
          }
        : []
    }),
    {
      label: 'Reference',
      snapshot: formula ? { canvas: best.canvas, fields: { [quantity]: exactOn(best.canvas) } } : best,
    },
  ]
  return {
    quantity,
    errors: new Map(
      [...differences].flatMap(([one, { error }]) => (Number.isFinite(error) ? [[one, error] as const] : [])),
    ),
    picture: {
      ...picture,
      quantities: { [quantity]: picture.quantities[quantity], ...picture.quantities },
      motion: picture.motion === 'frames' ? 'none' : picture.motion,
      frames,
    },
  }
}

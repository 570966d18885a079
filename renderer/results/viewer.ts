/** The state of one results view, which its toolbar, panes and dock share. */
import { computedAsync, usePreferredReducedMotion } from '@vueuse/core'
import { computed, inject, provide, shallowRef, watch, type ComputedRef, type InjectionKey, type Ref } from 'vue'
import type { UnitSystem } from '../../solver/model/unit-systems'
import type { Point } from '../../solver/model/values'
import { OBLIQUE } from '../../solver/results/camera'
import { displayIn, type Display } from '../../solver/results/display'
import type { Picture } from '../../solver/results/result'
import { buildScene } from '../../solver/results/scene/build'
import { comparisonLook, firstFrame, frameTitle, overviewOf } from '../../solver/results/scene/defaults'
import { NO_EXTENTS, sharedExtents, surveyFrames, widen, type Extents } from '../../solver/results/scene/extents'
import type { Scene } from '../../solver/results/scene/scene'
import { canvasOf, quantityOf, type Look, type Showing } from '../../solver/results/scene/shown'
import type { SolvedStudy } from '../../solver/results/solved'
import type { Camera } from '../../solver/results/view'
import { usePlayback, type Playback } from './use-playback'
import { useSnapshots } from './use-snapshots'

/** How many frames stand side by side. */
const PAGE = 6

export interface Pane {
  readonly scene: Scene
  readonly subtitle?: string
  readonly frame: number
  readonly quantity: string
}

interface Viewer extends Playback {
  readonly study: ComputedRef<SolvedStudy>
  readonly picture: ComputedRef<Picture | undefined>
  readonly display: ComputedRef<Display>
  /** Without the frame and the camera, which change too often. */
  readonly look: Ref<Look>
  readonly camera: Ref<Camera>
  /** Counts from 0. */
  readonly frame: Ref<number>
  readonly sideBySide: Ref<boolean>
  /** Of the chosen frame, at rest. */
  readonly showing: ComputedRef<Showing | undefined>
  /** The quantities that are shown together, if that is what is shown. */
  readonly overview: ComputedRef<readonly string[]>
  readonly panes: ComputedRef<readonly Pane[]>
  /** The ends of a cut line picked so far; undefined unless one is being picked. */
  readonly picked: Ref<readonly Point[] | undefined>
  readonly problem: Ref<string>
  /** Height over width of each pane's picture, were the panes stacked. */
  readonly aspect: Ref<number | undefined>
  change(changes: Look): void
  /** All of the present view, as it is saved and exported. */
  current(): Look
  restore(look: Look): void
}

const KEY: InjectionKey<Viewer> = Symbol('viewer')

export const useViewer = (): Viewer => inject(KEY) as Viewer

const defined = (look: Look): Look =>
  Object.fromEntries(Object.entries(look).filter(([, value]) => value !== undefined))

export function provideViewer(
  asked: () => SolvedStudy,
  units: () => UnitSystem,
  symbols: () => Showing['symbols'],
): Viewer {
  const picture = computed(() => (asked().result.picture?.frames.length ? asked().result.picture : undefined))
  const look = shallowRef<Look>({})
  const camera = shallowRef<Camera>({})
  const picked = shallowRef<readonly Point[]>()
  const sideBySide = shallowRef(false)
  const aspect = shallowRef<number>()
  const chosenFrame = shallowRef<number>()
  const frame = computed({
    get: () =>
      picture.value ? Math.min(chosenFrame.value ?? firstFrame(picture.value), picture.value.frames.length - 1) : 0,
    set: (index) => (chosenFrame.value = index),
  })
  const wanted = computed(() => {
    const all = picture.value?.frames.map((_, index) => index) ?? []
    const start = sideBySide.value
      ? Math.max(0, Math.min(frame.value - (frame.value % PAGE), all.length - PAGE))
      : frame.value
    return all.slice(start, start + (sideBySide.value ? PAGE : 1))
  })
  const { study, loaded, busy, problem } = useSnapshots(asked, wanted)
  const playback = usePlayback(picture, frame, busy)
  const resultUnits = computed(() => asked().result.units)
  const display = computed(() => displayIn(resultUnits.value, units()))
  const tilted = computed(() => camera.value.elevation !== undefined)
  const seenLook = computed(() => ({ ...look.value, camera: tilted.value ? OBLIQUE : undefined }))

  const showings = computed(() => {
    const { study: source, frames = [] } = loaded.value ?? {}
    const shown = source?.result.picture
    if (!shown) return []
    const common = {
      picture: shown,
      symbols: shown.canvas.strips?.length ? symbols() : undefined,
      look: seenLook.value,
      display: displayIn(source.result.units, units()),
    }
    return frames.map(({ index, snapshot }) => ({ ...common, snapshot, index }))
  })
  const showing = computed(() => showings.value.find(({ index }) => index === frame.value) ?? showings.value[0])
  const overview = computed(() =>
    showing.value && !sideBySide.value && !look.value.quantity ? overviewOf(showing.value) : [],
  )
  const quantities = computed((before?: readonly string[]) => {
    const now = overview.value.length ? overview.value : showing.value ? [quantityOf(showing.value)] : []
    return before && JSON.stringify(before) === JSON.stringify(now) ? before : now
  })

  const part = computed(() => look.value.part)
  // A survey counts only for the study, look and units that it was made with.
  const surveyed = computed(() => ({
    study: study.value,
    look: { part: part.value, camera: tilted.value ? OBLIQUE : undefined },
    display: display.value,
    of: quantities.value,
  }))
  const survey = computedAsync(
    async (): Promise<{ made: unknown; extents: Extents[] }> => {
      const made = surveyed.value
      const each = (quantity: string): Promise<Extents> =>
        surveyFrames(made.study, { ...made, look: { ...made.look, quantity } })
      return { made, extents: await Promise.all(made.of.map(each)) }
    },
    undefined,
    { onError: () => undefined },
  )

  // A large field is costly to build and paint, so nothing that it does not use may make it be built again.
  const histories = computed(() =>
    survey.value?.made === surveyed.value && picture.value?.motion === 'frames' ? survey.value.extents : undefined,
  )

  const panes = computed(() =>
    quantities.value.flatMap((quantity, i) => {
      const history = histories.value?.[i] ?? NO_EXTENTS
      const shown = showings.value.map((one) => ({
        ...one,
        look: { ...one.look, quantity },
        phase: playback.phase.value,
        aspect: canvasOf(one).strips?.length ? aspect.value : undefined,
      }))
      const shared = sharedExtents(shown)
      return shown.map((one, k): Pane => ({
        scene: buildScene(one, widen(history, shared[k])),
        subtitle: sideBySide.value ? frameTitle(one.picture.frames[one.index], one.display) : undefined,
        quantity,
        frame: one.index,
      }))
    }),
  )

  function restore({ frame: number, camera: saved, ...rest }: Look): void {
    look.value = rest
    camera.value = saved ?? {}
    chosenFrame.value = number && number - 1
    sideBySide.value = playback.playing.value = false
    picked.value = playback.phase.value = undefined
  }

  const reducedMotion = usePreferredReducedMotion()
  watch(
    () => JSON.stringify([asked().name, asked().result.type, picture.value?.motion, picture.value?.canvas.dimension]),
    () => {
      const { failure } = asked().result
      const comparing = comparisonLook(asked().result)
      restore(comparing ?? {})
      sideBySide.value = Boolean(comparing)
      playback.playing.value = Boolean(failure) && picture.value?.motion === 'mode' && reducedMotion.value !== 'reduce'
    },
    { immediate: true },
  )

  const viewer: Viewer = {
    ...playback,
    ...{
      study,
      picture,
      display,
      look,
      camera,
      frame,
      sideBySide,
      showing,
      overview,
      panes,
      picked,
      problem,
      aspect,
      restore,
    },
    change: (changes) => (look.value = defined({ ...look.value, ...changes })),
    current: () =>
      defined({
        ...look.value,
        frame: chosenFrame.value === undefined ? undefined : frame.value + 1,
        camera: Object.keys(camera.value).length ? camera.value : undefined,
      }),
  }
  provide(KEY, viewer)
  return viewer
}

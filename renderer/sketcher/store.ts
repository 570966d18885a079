import { defineStore } from 'pinia'
import { computed, reactive, shallowRef, watch } from 'vue'
import { distance, type Vec } from '../../solver/drawing/plane'
import type { Target } from '../../solver/model/fields'
import type { Project } from '../../solver/model/project'
import { Ruler, Sketch, spotAt, type PositionInput, type Spot } from '../editing/sketch'
import { useDocument } from '../stores/document'
import { useLayout } from '../stores/layout'
import { useNotices } from '../stores/notices'
import { useSelection } from '../stores/selection'
import { useSurvey } from '../stores/survey'
import { useCamera } from './camera-store'
import { snap, type Snap } from './snapping'
import type { Tool, ToolContext, ToolOptions } from './tools/tool'

/** A field of a form that is waiting for clicks in the viewport. */
export type PickRequest = { readonly field: string; readonly prompt: string } & (
  | { readonly targets: readonly Target[]; pickNames(names: readonly string[]): void }
  | { readonly targets?: undefined; pickPosition(position: PositionInput): void }
)

/** The tool in hand and the positions that it has been given. With no tool, clicks select. */
export const useSketcher = defineStore('sketcher', () => {
  const [document, layout, selection, survey, view] = [
    useDocument(),
    useLayout(),
    useSelection(),
    useSurvey(),
    useCamera(),
  ]
  const tool = shallowRef<Tool>()
  const request = shallowRef<PickRequest>()
  const spots = shallowRef<readonly Spot[]>([])
  const cursor = shallowRef<Snap>()
  const options = reactive<ToolOptions>({ isVoid: false, keepsOriginal: true, turnsLoads: true, count: 3 })
  const remarks = new Set<string>()
  const tell = (remark: string): void => void remarks.add(remark)
  const context = computed((): ToolContext => ({ options, selected: selection.names, scene: survey.scene, tell }))

  /** What the edit has to tell is shown once it has been made. */
  function edit<Value>(label: string, recipe: (project: Project) => Value): Value | undefined {
    const before = document.project
    remarks.clear()
    const value = document.edit(label, recipe)
    if (document.project !== before) for (const text of remarks) useNotices().show({ text })
    return value
  }

  function use(chosen?: Tool): void {
    tool.value = chosen
    request.value = undefined
    spots.value = []
    options.isVoid = false
    options.keepsOriginal = chosen?.id === 'mirror'
    if (!chosen) return
    layout.show('model')
    if (survey.scene.projected) layout.showsPlan = true
  }

  function ask(asked: PickRequest): void {
    use()
    layout.show('model')
    if (!asked.targets && survey.scene.projected) layout.showsPlan = true
    request.value = asked
  }

  function snapAt(at: Vec, bypass = false): Snap {
    const { gridSnap, objectSnap } = layout.preferences
    return snap(survey.scene, at, {
      pixel: 1 / view.camera.scale,
      gridStep: gridSnap && !bypass ? view.gridStep : undefined,
      objects: objectSnap && !bypass,
      pending: spots.value.map((spot) => spot.at),
    })
  }

  function spotOf({ at, name }: Snap): Spot {
    const ruler = new Ruler(document.project)
    return name && ruler.tryLocate(name) ? { at, input: ruler.coordinates(name).slice(0, 2) } : spotAt(at)
  }

  /** Makes the edit, if there are positions enough. */
  function finish(): void {
    const [inHand, given] = [tool.value, spots.value]
    spots.value = []
    if (!inHand || given.length < (inHand.least ?? inHand.prompts.length)) return
    const made = edit(inHand.label, (project) => inHand.apply(new Sketch(project), given, context.value))
    if (made && inHand.needsSelection)
      view.reveal(
        inHand
          .preview(
            given.map(({ at }) => at),
            context.value,
          )
          .slice(1)
          .flat(),
      )
    if (made?.length) selection.selectNames(made)
    if (made && inHand.needsSelection) use()
  }

  /** An open-ended tool ends where the last or the first position is given again. */
  function give(spot: Spot): void {
    const inHand = tool.value
    if (!inHand) return
    const isAt = (other?: Spot): boolean =>
      other !== undefined && distance(other.at, spot.at) * view.camera.scale < 1e-6
    if (isAt(spots.value.at(-1))) return inHand.least && spots.value.length >= inHand.least ? finish() : undefined
    const closes = spots.value.length > 2 && isAt(spots.value[0])
    spots.value = [...spots.value, closes ? spots.value[0] : spot]
    if (inHand.least ? closes : spots.value.length === inHand.prompts.length) finish()
  }

  /** One step back: out of the shape, out of the tool, out of the selection. */
  function escape(): void {
    if (spots.value.length) finish()
    else if (tool.value || request.value) use()
    else selection.selectNames([])
  }

  watch(
    [() => document.generation, () => layout.view !== 'model'],
    ([now, isAway], [before]) => (isAway || now !== before) && use(),
  )

  return { tool, request, spots, cursor, options, context, edit, use, ask, snapAt, spotOf, give, finish, escape }
})

import { computed, shallowRef, type ComputedRef, type ShallowRef } from 'vue'
import { drawGlyphs } from '../../solver/drawing/draw-scene'
import { distance, minus, type Vec } from '../../solver/drawing/plane'
import type { Pixel, Primitive } from '../../solver/drawing/primitives'
import type { Shape } from '../../solver/drawing/scene'
import { ownerOf } from '../editing/entities'
import { CONDITIONS } from '../editing/keys'
import { useDocument } from '../stores/document'
import { useSelection } from '../stores/selection'
import { useSurvey } from '../stores/survey'
import { useCamera } from './camera-store'
import { boxDrag, handleDrag, selectionDrag, type Drag } from './drags'
import { handlesOf, type Handle } from './handles'
import { areaAt, lineworkAt, nearestOnRun } from './picking'
import type { Snap } from './snapping'
import { useSketcher } from './store'

const REACH = 6
const LEAST_DRAG = 4

interface Pointer {
  readonly hovered: ShallowRef<Shape | undefined>
  readonly drag: ShallowRef<Drag | undefined>
  readonly handles: ComputedRef<Handle[]>
  down(event: PointerEvent): void
  move(event: PointerEvent): void
  up(event: PointerEvent): void
  cancel(): void
}

function touches(primitive: Primitive, pixel: Pixel): boolean {
  if (primitive.kind === 'disc') return distance(primitive.at, pixel) < primitive.radius + 2
  return (
    primitive.kind === 'stroke' &&
    primitive.runs.some((run) => run.length && distance(nearestOnRun(run, pixel), pixel) < REACH)
  )
}

/** Turns the pointer's events into picks, selections, positions for the tool, drags and pans. */
export function usePointer(): Pointer {
  const [document, selection, survey, view, sketcher] = [
    useDocument(),
    useSelection(),
    useSurvey(),
    useCamera(),
    useSketcher(),
  ]
  const hovered = shallowRef<Shape>()
  const drag = shallowRef<Drag>()
  const handles = computed(() =>
    survey.scene.projected || sketcher.tool ? [] : handlesOf(document.project, selection.key),
  )
  const wantsPosition = (): boolean => Boolean(sketcher.tool ?? (sketcher.request && !sketcher.request.targets))
  const adds = (event: PointerEvent): boolean => event.shiftKey || event.ctrlKey || event.metaKey
  const pixelOf = (event: PointerEvent): Pixel => {
    const { left, top } = (event.currentTarget as Element).getBoundingClientRect()
    return [event.clientX - left, event.clientY - top]
  }
  const lineworkNear = (at: Vec): Shape | undefined =>
    lineworkAt(survey.scene, at, REACH / view.camera.scale, sketcher.request?.targets)
  const shapeNear = (at: Vec): Shape | undefined =>
    lineworkNear(at) ?? areaAt(survey.scene, at, sketcher.request?.targets)
  let press: { pixel: Pixel; pans: boolean; hasMoved?: boolean } | undefined

  function cursorAt(event: PointerEvent): Snap {
    const at = view.modelAt(pixelOf(event))
    return wantsPosition() || drag.value?.snaps ? sketcher.snapAt(at, event.altKey) : { kind: 'free', at }
  }

  function startDrag(pixel: Pixel, event: PointerEvent): Drag | undefined {
    const at = view.modelAt(pixel)
    if (wantsPosition()) return undefined
    if (sketcher.request || adds(event) || survey.scene.projected) return boxDrag(at, adds(event))
    const handle = handles.value.find((candidate) => distance(candidate.at, at) * view.camera.scale < 1.5 * REACH)
    if (handle) return handleDrag(handle)
    const shape = shapeNear(at)
    const isSelected =
      shape && selection.names.some((name) => name === shape.name || name === ownerOf(document.project, shape.name))
    if (!shape || (shape.kind === 'region' && !isSelected)) return boxDrag(at, false)
    if (!isSelected) selection.selectNames([shape.name])
    return selectionDrag(shape.kind === 'point' ? shape.run[0] : sketcher.snapAt(at, event.altKey).at)
  }

  function conditionAt(pixel: Pixel): number | undefined {
    const drawn = drawGlyphs(survey.scene.glyphs, { camera: view.camera, ...view.size })
    return drawn.findLast(([, primitives]) => primitives.some((primitive) => touches(primitive, pixel)))?.[0].condition
  }

  function click(event: PointerEvent): void {
    const { tool, request } = sketcher
    const cursor = cursorAt(event)
    if (tool) return sketcher.give(sketcher.spotOf(cursor))
    if (request && !request.targets) {
      sketcher.use()
      return request.pickPosition(cursor.name ?? [...cursor.at])
    }
    const shape = shapeNear(cursor.at)
    if (request) {
      const isWholeSolid =
        shape?.kind === 'face' && request.targets.includes('solid') && !request.targets.includes('point')
      return shape && request.pickNames([isWholeSolid ? ownerOf(document.project, shape.name) : shape.name])
    }
    const condition = lineworkNear(cursor.at) || adds(event) ? undefined : conditionAt(pixelOf(event))
    if (condition !== undefined) selection.selectKey([...CONDITIONS, condition])
    else if (!adds(event)) selection.selectNames(shape ? [shape.name] : [])
    else if (shape) selection.toggle(shape.name)
  }

  function cancel(): void {
    press = drag.value = hovered.value = sketcher.cursor = undefined
  }

  return {
    hovered,
    drag,
    handles,
    cancel,
    down(event) {
      ;(event.currentTarget as Element).setPointerCapture(event.pointerId)
      press = { pixel: pixelOf(event), pans: event.button !== 0 }
    },
    move(event) {
      const pixel = pixelOf(event)
      if (press?.pans) {
        view.pan(minus(pixel, press.pixel))
        press = { pixel, pans: true, hasMoved: true }
      } else if (press && !drag.value && distance(pixel, press.pixel) > LEAST_DRAG)
        drag.value = startDrag(press.pixel, event)
      sketcher.cursor = cursorAt(event)
      hovered.value = press || wantsPosition() ? undefined : shapeNear(view.modelAt(pixel))
    },
    up(event) {
      if (drag.value) drag.value.drop(cursorAt(event))
      else if (press && !press.pans) click(event)
      else if (press && !press.hasMoved && event.button === 2) sketcher.escape()
      press = drag.value = undefined
    },
  }
}

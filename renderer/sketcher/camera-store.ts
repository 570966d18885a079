import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import { fitCamera, fromPixel, toPixel, type Camera, type Size } from '../../solver/drawing/camera'
import { along, boxAround, minus, type Box, type Vec } from '../../solver/drawing/plane'
import type { Pixel } from '../../solver/drawing/primitives'
import { convert, fromSI } from '../../solver/model/unit-systems'
import { useDocument } from '../stores/document'
import { useSurvey } from '../stores/survey'
import { gridStepFor } from './snapping'

const MARGIN = 90
/** What the drawing tools cover at the left. */
const TOOLS_WIDTH = 44

/** What part of the drawing the viewport shows. */
export const useCamera = defineStore('camera', () => {
  const [document, survey] = [useDocument(), useSurvey()]
  const size = shallowRef<Size>({ width: 700, height: 600 })
  /** What was last fitted; it stays in view when the viewport changes its size, until the user pans or zooms. */
  const framed = shallowRef<Box>()
  const steered = shallowRef<Camera>()
  let fitsNextScene = true

  const emptySheet = computed((): Box => {
    const metre = fromSI(1, 'length', document.units)
    return { min: [0, 0], max: [10 * metre, 6 * metre] }
  })
  const fitted = computed((): Camera => {
    const clear = { ...size.value, width: size.value.width - TOOLS_WIDTH }
    const { origin, scale } = fitCamera(framed.value ?? emptySheet.value, clear, MARGIN)
    return { origin: along(origin, [TOOLS_WIDTH, 0]), scale }
  })
  const camera = computed(() => steered.value ?? fitted.value)
  /** Round in the units on display. */
  const gridStep = computed(() => {
    const factor = convert(1, 'length', document.units, document.displayUnits)
    return gridStepFor(factor / camera.value.scale) / factor
  })

  function fit(box = survey.scene.box): void {
    framed.value = box && (box.max[0] > box.min[0] || box.max[1] > box.min[1]) ? box : undefined
    steered.value = undefined
  }

  function pan(by: Pixel): void {
    steered.value = { ...camera.value, origin: along(camera.value.origin, by) }
  }

  function zoom(factor: number, about: Pixel = [size.value.width / 2, size.value.height / 2]): void {
    const { origin, scale } = camera.value
    if (scale * factor > 1e-9 && scale * factor < 1e12)
      steered.value = { scale: scale * factor, origin: along(about, minus(origin, about), factor) }
  }

  /** Fits the drawing and these positions, if one is out of sight or they all are a speck. */
  function reveal(positions: readonly Vec[]): void {
    const { box } = survey.scene
    const all = boxAround([...positions, ...(box ? [box.min, box.max] : [])])!
    const isOutside = ([x, y]: Pixel): boolean =>
      x < 60 || y < 20 || x > size.value.width - 20 || y > size.value.height - 60
    const extent = camera.value.scale * Math.max(...minus(all.max, all.min))
    if (positions.some((at) => isOutside(toPixel(camera.value, at))) || (extent > 0 && extent < 100)) fit(all)
  }

  watch(
    () => document.generation,
    () => (fitsNextScene = true),
    { flush: 'sync' },
  )
  watch(
    () => survey.latest,
    (now, before) => {
      if (fitsNextScene || now.scene.projected !== before.scene.projected) fit()
      // An empty survey stands in while the first one of a project is under way.
      if (now.scene.box || now.faults.length) fitsNextScene = false
    },
  )
  if (survey.scene.box) fit()

  return {
    size,
    camera,
    gridStep,
    fit,
    pan,
    zoom,
    reveal,
    fitNextScene: () => void (fitsNextScene = true),
    modelAt: (pixel: Pixel): Vec => fromPixel(camera.value, pixel),
  }
})

import { useEventListener } from '@vueuse/core'
import { ReactiveEffect, onScopeDispose, shallowRef, watch, type ShallowRef } from 'vue'
import type { Camera, Size } from '../../../solver/drawing/camera'
import { LABEL_SIZE, dashesOf, type Ink, type Primitive, type Stroke } from '../../../solver/drawing/primitives'
import { isDark, token } from '../../theme/theme'

export type Palette = Record<Ink | 'grid' | 'axis' | 'selected', string> & { readonly font: string }

/** What a layer paints on. */
export interface Sheet extends Size {
  readonly context: CanvasRenderingContext2D
  readonly camera: Camera
  readonly palette: Palette
}

function readPalette(): Palette {
  return {
    outline: token('--ink'),
    region: token('--ink-region'),
    support: token('--ink-support'),
    load: token('--ink-load'),
    boundary: token('--ink-boundary'),
    label: token('--text-muted'),
    paper: token('--canvas'),
    grid: token('--ink-grid'),
    axis: token('--ink-axis'),
    selected: token('--ink-selected'),
    font: `500 ${LABEL_SIZE}px ${token('--font')}`,
  }
}

/** Follows the theme, and changes once more when the font has come. */
export function usePalette(): Readonly<ShallowRef<Palette>> {
  const palette = shallowRef(readPalette())
  const refresh = (): Palette => (palette.value = readPalette())
  watch(isDark, () => requestAnimationFrame(refresh))
  useEventListener(document.fonts, 'loadingdone', refresh)
  return palette
}

/** Paints once in a frame, and so apart from the edit that has called for it. */
export function paintOnChange(repaint: () => void): void {
  const effect = new ReactiveEffect(repaint)
  let frame = 0
  effect.scheduler = () => {
    frame ||= requestAnimationFrame(() => {
      frame = 0
      if (effect.dirty) effect.run()
    })
  }
  effect.run()
  onScopeDispose(() => cancelAnimationFrame(frame))
}

/** Clears the canvas, at the screen's own resolution. */
export function freshSheet(canvas: HTMLCanvasElement, size: Size, camera: Camera, palette: Palette): Sheet {
  const [width, height] = [size.width, size.height].map((pixels) => Math.round(pixels * devicePixelRatio))
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height })
  const context = canvas.getContext('2d')!
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0)
  context.clearRect(0, 0, size.width, size.height)
  // Chromium goes on showing the old picture of a canvas that was hidden, until something is painted on it.
  context.fillStyle = '#00000001'
  context.fillRect(0, 0, 1, 1)
  Object.assign(context, { lineJoin: 'round', font: palette.font, textBaseline: 'middle' })
  return { context, camera, palette, ...size }
}

function trace(context: CanvasRenderingContext2D, runs: Stroke['runs'], closed?: boolean): void {
  context.beginPath()
  for (const run of runs) {
    run.forEach(([x, y], i) => (i ? context.lineTo(x, y) : context.moveTo(x, y)))
    if (closed) context.closePath()
  }
}

/** With a `colour`, every ink but the paper's is that. */
export function paint({ context, palette }: Sheet, primitives: readonly Primitive[], colour?: string): void {
  const colourOf = (ink: Ink): string => (ink === 'paper' ? palette.paper : (colour ?? palette[ink]))
  for (const primitive of primitives) {
    if (primitive.kind === 'label') {
      context.textAlign = primitive.anchor === 'middle' ? 'center' : primitive.anchor
      context.fillStyle = colourOf(primitive.ink)
      context.fillText(primitive.text, ...primitive.at)
      continue
    }
    const { ink, fill } = primitive
    if (fill) context.fillStyle = colourOf(fill)
    if (ink) {
      context.strokeStyle = colourOf(ink)
      context.lineWidth = primitive.kind === 'disc' ? 1.25 : (primitive.width ?? 1)
      context.setLineDash(primitive.kind === 'stroke' && primitive.dashed ? dashesOf(primitive) : [])
    }
    if (primitive.kind === 'disc') {
      context.beginPath()
      context.arc(...primitive.at, primitive.radius, 0, 2 * Math.PI)
      if (fill) context.fill()
      if (ink) context.stroke()
      continue
    }
    if (fill) {
      trace(context, primitive.runs, true)
      context.fill('evenodd')
    }
    // Many short paths are painted far faster than one that holds them all.
    for (const run of ink ? primitive.runs : []) {
      trace(context, [run], primitive.closed)
      context.stroke()
    }
  }
}

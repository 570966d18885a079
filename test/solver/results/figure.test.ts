import { describe, expect, it } from 'vitest'
import { Fonts } from '../../../electron/host/export/fonts'
import { rasterise } from '../../../electron/host/export/rasterise'
import { project, toPixels } from '../../../solver/results/camera'
import { bandColours, bandOf, parseColour } from '../../../solver/results/colours'
import { sceneFigure, shapeMarkup } from '../../../solver/results/figure/figure'
import { svgDocument } from '../../../solver/results/figure/svg'
import { buildScene } from '../../../solver/results/scene/build'
import { LIGHT, PRINT_PALETTE } from '../../../solver/results/scene/scene'
import { cube, sampled, showingField, square } from './fixtures'

const field = (x, y, z) => 100 * x + 30 * y + 60 * z
const sceneOn = (canvas, look) => buildScene(showingField(canvas, { re: sampled(canvas, field) }, look))

describe('a figure', () => {
  it.each([
    ['a coarse plan', square(2), {}, [0.43, 0.7, 0]],
    ['a fine plan', square(60), {}, [0.43, 0.7, 0]],
    ['a solid', cube(), {}, [0.3, 0, 0.4]],
    ['the cut of a solid', cube(), { clip: { axis: 'y', at: 0.5 } }, [0.45, 0.5, 0.4]],
  ])('paints %s in the colours of its legend', async (_, canvas, look, at) => {
    const scene = sceneOn(canvas, look)
    const projection = project(scene, { width: 300, height: 300 })
    const { rgba } = await rasterise(
      svgDocument(projection, shapeMarkup(scene, projection, PRINT_PALETTE, 1)),
      300,
      new Fonts(),
    )
    const [x, y] = toPixels(projection, at).map(Math.floor)
    const painted = [...rgba.subarray(4 * (300 * y + x)).slice(0, 3)]
    const wanted = parseColour(bandColours(scene.legend)[bandOf(field(...at), scene.legend, scene.legend.bands)])
    const light = canvas.dimension === 2 ? 1 : Math.hypot(...painted) / Math.hypot(...wanted)
    expect(light).toBeGreaterThanOrEqual(LIGHT.ambient)
    painted.forEach((channel, k) => expect(Math.abs(channel - light * wanted[k])).toBeLessThan(2))
  })

  it('stays small for a large field, and is all vectors for a small one', () => {
    const [small, large] = [square(5), square(300)].map(
      (canvas) => sceneFigure(sceneOn(canvas), { width: 680, maxHeight: 400 }).svg,
    )
    expect(small).not.toContain('<image')
    expect(large.length).toBeLessThan(200_000)
    for (const text of ['Pressure (Pa)', 'max 130', 'min 0']) expect(large).toContain(`>${text}<`)
  })

  it('keeps markup in a label as text', () => {
    const { svg } = sceneFigure({ ...sceneOn(square(1)), title: '<script>&\u0001' }, { width: 400, maxHeight: 300 })
    expect(svg).toContain('&lt;script&gt;&amp; (Pa)')
  })
})

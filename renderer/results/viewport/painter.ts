/** Paints scenes with one WebGL context, shared by every pane, and copies each picture to the pane's own canvas. */
import { ColorManagement, LinearSRGBColorSpace, OrthographicCamera, Scene as World, WebGLRenderer } from 'three'
import type { Projection } from '../../../solver/results/camera'
import { linesAround, sceneRaster } from '../../../solver/results/figure/figure'
import type { Lines, Palette, Scene } from '../../../solver/results/scene/scene'
import { diagonalOf, distance, triple } from '../../../solver/results/space'
import { fillLayer } from '../layers/fill'
import type { Drawn } from '../layers/layer'
import { linesLayer } from '../layers/lines'
import { surfaceLayer } from '../layers/surface'
import { graphics } from './graphics'

/** WebGL without a graphics card spends microseconds on each triangle, however small; our own raster is quicker. */
const MOST_SOFTWARE_TRIANGLES = 60_000

let shared: WebGLRenderer | undefined

function sharedRenderer(context: WebGL2RenderingContext): WebGLRenderer {
  if (shared) return shared
  shared = new WebGLRenderer({ canvas: context.canvas, context })
  // Colours go to the screen as they are written, so that they match the legend.
  ColorManagement.enabled = false
  shared.outputColorSpace = LinearSRGBColorSpace
  shared.sortObjects = false
  shared.setClearAlpha(0)
  return shared
}

const isRastered = ({ surface, fills }: Scene): boolean =>
  !fills.length && (surface?.triangles.length ?? 0) > 3 * MOST_SOFTWARE_TRIANGLES && !graphics().isAccelerated

/** If not, the scene has to be drawn as SVG. */
export const canPaint = (scene: Scene): boolean => isRastered(scene) || graphics().context !== null

function layersOf(scene: Scene, palette: Palette, plan: boolean): Drawn[] {
  const { surface, legend, fills } = scene
  const { under, over } = linesAround(scene, plan)
  const drawn = (set: Lines): Drawn => linesLayer(set, legend, palette, plan)
  return [
    ...under.map(drawn),
    ...(surface ? [surfaceLayer(surface, legend, palette, plan)] : []),
    ...fills.map((fill) => fillLayer(fill, palette)),
    ...over.map(drawn),
  ]
}

/** Without a graphics card the pixels are best kept in plain memory. */
const paperOf = (target: HTMLCanvasElement): CanvasRenderingContext2D | null =>
  target.getContext('2d', { willReadFrequently: !graphics().isAccelerated })

function paintRaster(target: HTMLCanvasElement, scene: Scene, projection: Projection, palette: Palette): void {
  // Four samples a pixel, as WebGL's smoothing takes; the pixels of a fine screen need none.
  const { rgba, width, height } =
    devicePixelRatio < 2
      ? sceneRaster(scene, projection, palette, 2 * devicePixelRatio).halved()
      : sceneRaster(scene, projection, palette, devicePixelRatio)
  Object.assign(target, { width, height })
  paperOf(target)?.putImageData(new ImageData(new Uint8ClampedArray(rgba.buffer), width, height), 0, 0)
}

function cameraFor({ box }: Scene, { centre, towards, up, scale, width, height }: Projection): OrthographicCamera {
  const reach = distance(centre, box.min) + 2 * diagonalOf(box)
  const [x, y] = [width / (2 * scale), height / (2 * scale)]
  const camera = new OrthographicCamera(-x, x, y, -y, 0, 2 * reach)
  camera.position.set(...triple((k) => centre[k] + reach * towards[k]))
  camera.up.set(...up)
  camera.lookAt(...centre)
  return camera
}

export class Painter {
  private readonly world = new World()
  private layers: Drawn[] = []
  private builtFrom: readonly unknown[] = []

  paint(target: HTMLCanvasElement, scene: Scene, projection: Projection, palette: Palette): void {
    const { context } = graphics()
    if (context && !isRastered(scene)) return this.render(sharedRenderer(context), target, scene, projection, palette)
    this.dispose()
    if (isRastered(scene)) paintRaster(target, scene, projection, palette)
    else target.width = 0
  }

  private render(
    renderer: WebGLRenderer,
    target: HTMLCanvasElement,
    scene: Scene,
    projection: Projection,
    palette: Palette,
  ): void {
    const sources = [scene, palette, projection.plan]
    if (sources.some((source, i) => source !== this.builtFrom[i])) {
      this.dispose()
      this.builtFrom = sources
      this.layers = layersOf(scene, palette, projection.plan)
      for (const layer of this.layers) this.world.add(Object.assign(layer, { frustumCulled: false }))
    }
    const [width, height] = [projection.width, projection.height].map((size) => Math.floor(size * devicePixelRatio))
    const source = renderer.domElement
    if (source.width !== width || source.height !== height)
      renderer.setDrawingBufferSize(projection.width, projection.height, devicePixelRatio)
    renderer.render(this.world, cameraFor(scene, projection))
    Object.assign(target, { width, height })
    paperOf(target)?.drawImage(source, 0, 0)
  }

  dispose(): void {
    for (const layer of this.layers) layer.geometry.dispose()
    this.world.clear()
    this.builtFrom = []
  }
}

/** Paints scenes with one WebGL context, shared by every pane, and copies each picture to the pane's own canvas. */
import { ColorManagement, LinearSRGBColorSpace, OrthographicCamera, Scene as World, WebGLRenderer } from 'three'
import type { Projection } from '../../../solver/results/camera'
import { inPlan } from '../../../solver/results/figure/figure'
import type { Lines, Palette, Scene } from '../../../solver/results/scene/scene'
import { diagonalOf, distance, triple } from '../../../solver/results/space'
import { fillLayer } from '../layers/fill'
import type { Drawn } from '../layers/layer'
import { linesLayer } from '../layers/lines'
import { surfaceLayer } from '../layers/surface'

let shared: WebGLRenderer | null | undefined

/** Null on a machine without WebGL. */
function sharedRenderer(): WebGLRenderer | null {
  if (shared !== undefined) return shared
  const canvas = document.createElement('canvas')
  const context = canvas.getContext('webgl2', { antialias: true, alpha: true })
  shared = context && new WebGLRenderer({ canvas, context })
  if (!shared) return null
  // Colours go to the screen as they are written, so that they match the legend.
  ColorManagement.enabled = false
  shared.outputColorSpace = LinearSRGBColorSpace
  shared.sortObjects = false
  shared.setClearAlpha(0)
  return shared
}

export const hasWebGl = (): boolean => sharedRenderer() !== null

function layersOf(scene: Scene, palette: Palette, plan: boolean): Drawn[] {
  const { surface, legend, lines, fills } = scene
  const drawn = (set: Lines): Drawn => linesLayer(plan ? inPlan(set) : set, legend, palette, plan)
  const isUnder = (set: Lines): boolean => plan && Boolean(set.beneath)
  return [
    ...lines.filter(isUnder).map(drawn),
    ...(surface ? [surfaceLayer(surface, legend, palette, plan)] : []),
    ...fills.map((fill) => fillLayer(fill, palette)),
    ...lines.filter((set) => !isUnder(set)).map(drawn),
  ]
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
    const renderer = sharedRenderer()
    if (!renderer) return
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
    target.getContext('2d')?.drawImage(source, 0, 0)
  }

  dispose(): void {
    for (const layer of this.layers) layer.geometry.dispose()
    this.world.clear()
    this.builtFrom = []
  }
}

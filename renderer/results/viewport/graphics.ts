interface Graphics {
  /** The one context of the window; null on a machine without WebGL. */
  readonly context: WebGL2RenderingContext | null
  readonly isAccelerated: boolean
}

const SOFTWARE = /swiftshader|llvmpipe|softpipe|software|basic render/i

let found: Graphics | undefined

export function graphics(): Graphics {
  if (found) return found
  const context = document.createElement('canvas').getContext('webgl2', { antialias: true, alpha: true })
  const info = context?.getExtension('WEBGL_debug_renderer_info')
  const name: string = context?.getParameter(info?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER)
  return (found = { context, isAccelerated: context !== null && !SOFTWARE.test(name) })
}

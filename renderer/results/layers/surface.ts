/** Filled contours. The band is chosen for each pixel, so borders stay sharp inside a triangle. */
import { BufferAttribute, Color, DataTexture, DoubleSide, Mesh, ShaderMaterial } from 'three'
import { bandColours, parseColour } from '../../../solver/results/colours'
import { LIGHT, type Legend, type Palette, type Surface } from '../../../solver/results/scene/scene'
import { geometryOf, sharedMaterial, type Drawn } from './layer'

const vertexShader = `
  attribute vec2 level;
  varying vec2 vLevel;
  varying vec3 vSeen;
  void main() {
    vLevel = level;
    vec4 seen = modelViewMatrix * vec4(position, 1.0);
    vSeen = seen.xyz;
    gl_Position = projectionMatrix * seen;
  }`

const fragmentShader = `
  uniform sampler2D bands;
  uniform vec3 neutral;
  uniform bool lit;
  varying vec2 vLevel;
  varying vec3 vSeen;
  void main() {
    vec3 colour = vLevel.y > 0.0 ? neutral : texture2D(bands, vec2(vLevel.x, 0.5)).rgb;
    vec3 normal = normalize(cross(normalize(dFdx(vSeen)), normalize(dFdy(vSeen))));
    float facing = min(1.0, abs(dot(normal, vec3(${LIGHT.direction.join(', ')}))));
    gl_FragColor = vec4(lit ? colour * mix(${LIGHT.ambient}, 1.0, facing) : colour, 1.0);
  }`

/** For each point its place on the scale, and 1 where it has no value. */
function levelsOf({ points, values }: Surface, legend?: Legend): Float32Array {
  const levels = new Float32Array((2 * points.length) / 3)
  for (let i = 0; i < levels.length / 2; i++)
    if (legend && values && Number.isFinite(values[i]))
      levels[2 * i] = (values[i] - legend.min) / (legend.max - legend.min)
    else levels[2 * i + 1] = 1
  return levels
}

function bandTexture(legend: Pick<Legend, 'colours' | 'bands'>): DataTexture {
  const texels = bandColours(legend).flatMap((colour) => [...parseColour(colour), 255])
  const texture = new DataTexture(Uint8Array.from(texels), texels.length / 4, 1)
  texture.needsUpdate = true
  return texture
}

export function surfaceLayer(surface: Surface, legend: Legend | undefined, palette: Palette, plan: boolean): Drawn {
  const { colours, bands } = legend ?? { colours: 'greys', bands: 1 }
  const material = sharedMaterial(
    ['surface', colours, bands, palette.neutral, plan].join(),
    () =>
      new ShaderMaterial({
        vertexShader,
        fragmentShader,
        uniforms: {
          bands: { value: bandTexture({ colours, bands }) },
          neutral: { value: new Color(palette.neutral) },
          lit: { value: !plan },
        },
        side: DoubleSide,
        depthTest: !plan,
        polygonOffset: true,
        polygonOffsetFactor: 1.5,
        polygonOffsetUnits: 4,
      }),
  )
  const geometry = geometryOf(surface.points)
    .setAttribute('level', new BufferAttribute(levelsOf(surface, legend), 2))
    .setIndex(new BufferAttribute(surface.triangles, 1))
  return new Mesh(geometry, material)
}

import type { Sheet } from './paint'

export function paintGrid({ context, camera, palette, width, height }: Sheet, step: number): void {
  const spacing = step * camera.scale
  const [x0, y0] = camera.origin
  context.fillStyle = palette.grid
  for (let x = x0 % spacing; x < width; x += spacing) context.fillRect(Math.floor(x), 0, 1, height)
  for (let y = y0 % spacing; y < height; y += spacing) context.fillRect(0, Math.floor(y), width, 1)
  context.fillStyle = palette.axis
  context.fillRect(Math.floor(x0), 0, 1, height)
  context.fillRect(0, Math.floor(y0), width, 1)
}

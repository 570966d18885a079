/** Symbols at a point. Sizes are in pixels, and directions are those of the paper. */
import { along, arcRun, leftOf, minus, norm, polar, scaled, unit, type Vec } from './plane'
import type { Ink, Pixel, Primitive, Stroke } from './primitives'

/** A frame at `origin` whose second axis is `direction`. */
function frameAt(origin: Pixel, direction: Vec): (across: number, ahead: number) => Pixel {
  return (across, ahead) => along(along(origin, direction, ahead), leftOf(direction), across)
}

export function lines(runs: Stroke['runs'], ink: Ink, width = 1.25): Stroke {
  return { kind: 'stroke', runs, ink, width }
}

function ground(at: Pixel, direction: Vec, ahead: number, ink: Ink, half = 12): Primitive[] {
  const place = frameAt(at, direction)
  const hatches: Pixel[][] = []
  for (let across = 4 - half; across <= half; across += 5)
    hatches.push([place(across, ahead), place(across - 4, ahead + 5)])
  return [lines([[place(-half, ahead), place(half, ahead)]], ink, 1.5), lines(hatches, ink, 1)]
}

export function support(at: Pixel, direction: Vec, holds: number, clamped: boolean, ink: Ink): Primitive[] {
  const place = frameAt(at, direction)
  const body = (run: Pixel[]): Primitive => ({ ...lines([run], ink), closed: true, fill: 'paper' })
  const rollers = (ahead: number): Primitive[] => [
    ...[-5, 5].map((across): Primitive => ({ kind: 'disc', at: place(across, ahead + 3), radius: 2.5, ink })),
    ...ground(at, direction, ahead + 6, ink),
  ]
  if (holds === 0) return [body([place(-6, -6), place(6, -6), place(6, 6), place(-6, 6)])]
  if (clamped)
    return holds === 2
      ? ground(at, direction, 0, ink, 14)
      : [lines([[place(-11, 0), place(11, 0)]], ink, 2), ...rollers(1)]
  const triangle = body([at, place(-8, 14), place(8, 14)])
  return [triangle, ...(holds === 2 ? ground(at, direction, 14, ink) : rollers(14))]
}

export function spring(at: Pixel, direction: Vec, ink: Ink): Primitive[] {
  const place = frameAt(at, direction)
  const turns = Array.from({ length: 6 }, (_, i) => place(i % 2 ? -5 : 5, 8.5 + 3 * i))
  return [lines([[at, place(0, 7), ...turns, place(0, 25), place(0, 30)]], ink), ...ground(at, direction, 30, ink, 9)]
}

export function dashpot(at: Pixel, direction: Vec, ink: Ink): Primitive[] {
  const place = frameAt(at, direction)
  const runs = [
    [at, place(0, 16)],
    [place(-3, 16), place(3, 16)],
    [place(-5, 11), place(-5, 22), place(5, 22), place(5, 11)],
    [place(0, 22), place(0, 30)],
  ]
  return [lines(runs, ink), ...ground(at, direction, 30, ink, 9)]
}

export function coil(at: Pixel, ink: Ink): Primitive[] {
  return [lines([Array.from({ length: 49 }, (_, i) => along(at, polar(i / 4), 3 + i / 5))], ink)]
}

function arrowHead(tip: Pixel, direction: Vec, size: number): Pixel[] {
  const place = frameAt(tip, direction)
  return [tip, place(-0.38 * size, -size), place(0.38 * size, -size)]
}

export function arrows(shafts: readonly (readonly [tail: Pixel, tip: Pixel])[], ink: Ink, width: number): Primitive[] {
  const heads = shafts.map(([tail, tip]) => {
    const shaft = minus(tip, tail)
    return arrowHead(tip, unit(shaft), Math.min(2 + 4 * width, norm(shaft)))
  })
  const shortened = shafts.map(([tail, tip]) => [tail, along(tip, unit(minus(tail, tip)), 2 * width)])
  return [lines(shortened, ink, width), { kind: 'stroke', runs: heads, closed: true, fill: ink }]
}

export function moment(at: Pixel, anticlockwise: boolean, ink: Ink): Primitive[] {
  // On the paper y points down, so a growing angle turns clockwise.
  const sense = anticlockwise ? -1 : 1
  const [start, sweep] = [Math.PI / 2 + sense * 0.9, sense * 4.1]
  const tangent = scaled(leftOf(polar(start + sweep + 0.2 * sense)), sense)
  const run = arcRun(at, 17, start, sweep)
  const head = arrowHead(along(run.at(-1)!, tangent, 7), tangent, 9)
  return [lines([run], ink, 1.75), { kind: 'stroke', runs: [head], closed: true, fill: ink }]
}

export function cross(at: Pixel, ink: Ink): Primitive[] {
  const arms = [polar(0), polar(Math.PI / 2)].map((arm) => [along(at, arm, -6), along(at, arm, 6)])
  return [lines(arms, ink, 1), { kind: 'disc', at, radius: 3.5, ink }]
}

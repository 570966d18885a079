/** Short ways to write frame projects. */
import { solve } from './solve'

export const CLAMP = { ux: 0, uy: 0, rz: 0 }
export const PIN = { ux: 0, uy: 0 }

export const support = (on, held) => ({ type: 'support', on, ...held })
export const force = (on, components) => ({ type: 'force', on, ...components })
export const lineLoad = (on, components) => ({ type: 'line-load', on, ...components })
export const line = (from, to) => ({ type: 'line', from, to })

export function polar(radius, degrees) {
  return [radius * Math.cos((degrees * Math.PI) / 180), radius * Math.sin((degrees * Math.PI) / 180)]
}

/** The member `beam`, from A at the origin to B on the x axis. */
export function beam(length) {
  return { points: { A: [0, 0], B: [length, 0] }, curves: { beam: line('A', 'B') } }
}

/** The member `beam`, anticlockwise round the origin from A to B. */
export function arc(radius, fromDegrees, toDegrees) {
  return {
    points: { A: polar(radius, fromDegrees), B: polar(radius, toDegrees) },
    curves: { beam: { type: 'arc', from: 'A', to: 'B', center: [0, 0] } },
  }
}

/** A project in which every member has one material, section and method, and `divisions` cells if that is given. */
export function frame({
  geometry,
  material = { E: 200e9, nu: 0.3, density: 7850 },
  section = { shape: 'rectangle', width: 0.1, depth: 0.2 },
  method = { type: 'exact' },
  conditions,
  divisions = undefined,
  study = { type: 'static' },
  part = {},
  ...rest
}) {
  const on = Object.keys(geometry.curves)
  return {
    geometry,
    ...rest,
    materials: { main: material, ...rest.materials },
    sections: { main: section, ...rest.sections },
    physics: { type: 'frame', parts: [{ on, material: 'main', section: 'main', method, ...part }], conditions },
    ...(divisions && { mesh: { local: [{ on, divisions }] } }),
    studies: { main: study, ...rest.studies },
  }
}

/** The values of outputs, each given as `[quantity, at, on?]` or in full. */
export async function read(project, ...wanted) {
  const outputs = wanted.map((output) =>
    Array.isArray(output) ? { quantity: output[0], at: output[1], ...(output[2] && { on: output[2] }) } : output,
  )
  const result = await solve({ ...project, outputs: Object.fromEntries(outputs.map((output, i) => [`o${i}`, output])) })
  return outputs.map((_, i) => result.outputs[`o${i}`])
}

/** ux, uy and rz at a position, as `read` takes them. */
export function motionAt(position, on = undefined) {
  return ['ux', 'uy', 'rz'].map((quantity) => [quantity, position, on])
}

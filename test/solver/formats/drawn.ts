import { buildGeometry } from '../../../solver/geometry/build'
import { evaluateParts, refuseFirst } from '../../../solver/model/evaluate'

/** The geometry and mesh settings of a project that has only these. */
export function drawn(geometry, mesh = {}, units = 'SI') {
  const project = { camber: 1, units, geometry, mesh, physics: { type: 'transport', parts: [], conditions: [] } }
  const { parts, faults } = evaluateParts(project, {}, ['geometry', 'mesh'])
  refuseFirst(faults)
  return { geometry: buildGeometry(parts.geometry), settings: parts.mesh }
}

export const areaOf = (geometry) => geometry.faces.reduce((sum, face) => sum + face.area, 0)

export const lengthOf = (geometry) => [...geometry.curves.values()].reduce((sum, path) => sum + path.length, 0)

/** Every kind of curve, a hole, an embedded line and an embedded point. */
export const bracket = {
  points: { probe: [1, 2.5] },
  curves: {
    crack: { type: 'line', from: [0.5, 0.5], to: [1.5, 0.7] },
    base: { type: 'line', from: [0, 0], to: [6, 0] },
    bend: { type: 'arc', from: [6, 3], to: [6, 0], center: [6, 1.5], clockwise: true },
    back: {
      type: 'spline',
      through: [
        [6, 3],
        [4, 3.4],
        [2, 2.9],
        [0, 3],
      ],
    },
    wall: { type: 'line', from: [0, 3], to: [0, 0] },
  },
  regions: {
    plate: { type: 'loop', boundary: ['base', 'bend', 'back', 'wall'] },
    bore: { type: 'disc', center: [6, 1.5], radius: 0.6, void: true },
    slot: { type: 'ellipse', center: [3, 1.5], a: 0.4, b: 0.9, angle: 25, void: true },
  },
  groups: { held: ['wall', 'base'] },
}

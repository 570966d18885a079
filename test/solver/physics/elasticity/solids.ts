export const STEEL = { E: 200, nu: 0.25, density: 2, alpha: 1e-3 }

/** A body on the region or solid `r`, with one static study. */
export function elasticProject({ model, shape, material = STEEL, part = {}, order = 2, conditions, ...rest }) {
  return {
    geometry: shape && { [model === 'solid' ? 'solids' : 'regions']: { r: shape } },
    materials: { m: material },
    physics: {
      type: 'elasticity',
      model,
      parts: [{ on: 'r', material: 'm', method: { type: 'lagrange', order }, ...part }],
      conditions,
    },
    studies: { s: { type: 'static' } },
    ...rest,
  }
}

export const rectangle = (width, height, x = 0) => ({ type: 'rectangle', min: [x, 0], max: [x + width, height] })
export const box = (...max) => ({ type: 'box', min: [0, 0, 0], max })
export const outputsAt = (at, ...quantities) =>
  Object.fromEntries(quantities.map((quantity) => [quantity, { quantity, at }]))

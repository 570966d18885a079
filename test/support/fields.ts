/** Small pieces of projects for fields on cells. */
export const SIDES = ['r.left', 'r.right', 'r.bottom', 'r.top']
export const FACES = ['r.xmin', 'r.xmax', 'r.ymin', 'r.ymax', 'r.zmin', 'r.zmax']

export const rectangle = (width = 1, height = 1) => ({
  regions: { r: { type: 'rectangle', min: [0, 0], max: [width, height] } },
})
export const box = (max = [1, 1, 1]) => ({ solids: { r: { type: 'box', min: [0, 0, 0], max } } })
export const line = (to = [1, 0]) => ({
  points: { A: [0, 0], B: to },
  curves: { r: { type: 'line', from: 'A', to: 'B' } },
})
export const ring = (inner, outer) => ({
  regions: {
    r: { type: 'disc', center: [0, 0], radius: outer },
    hole: { type: 'disc', center: [0, 0], radius: inner, void: true },
  },
})

/** Two rectangles `a` and `b` of height 1, side by side from x = 0. */
export const twoLayers = (middle = 1, end = 2) => ({
  regions: {
    a: { type: 'rectangle', min: [0, 0], max: [middle, 1] },
    b: { type: 'rectangle', min: [middle, 0], max: [end, 1] },
  },
})

export const grid = (cells, ...divisions) => ({
  cells,
  local: [{ on: 'r', divisions: cells ? divisions : divisions[0] }],
})

export const lagrange = (order, more = {}) => ({ type: 'lagrange', order, ...more })

/** A transport project of one material `m` with the study `s`; `part` adds to its one part. */
export function heat({
  geometry,
  mesh = undefined,
  order = 2,
  material = {},
  part = {},
  physics = {},
  conditions,
  study = {},
  outputs = {},
  ...rest
}) {
  return {
    geometry,
    mesh,
    materials: { m: { conductivity: 1, ...material } },
    physics: {
      type: 'transport',
      parts: [{ on: '*', material: 'm', method: lagrange(order), ...part }],
      conditions,
      ...physics,
    },
    studies: { s: { type: 'static', ...study } },
    outputs,
    ...rest,
  }
}

/** Likewise for acoustics, with ρ = c = 1 and, unless `study` is given, harmonic at the wavenumbers `k`. */
export function sound({
  geometry,
  mesh = undefined,
  order = 3,
  material = {},
  part = {},
  physics = {},
  conditions,
  k = [1],
  study = undefined,
  outputs = {},
  ...rest
}) {
  return {
    geometry,
    mesh,
    materials: { m: { density: 1, soundSpeed: 1, ...material } },
    physics: {
      type: 'acoustics',
      parts: [{ on: '*', material: 'm', method: lagrange(order), ...part }],
      conditions,
      ...physics,
    },
    studies: { s: study ?? { type: 'harmonic', frequencies: k.map((wavenumber) => wavenumber / (2 * Math.PI)) } },
    outputs,
    ...rest,
  }
}

export const at = (quantity, ...position) => ({ quantity, at: position })
export const over = (quantity, names, reduce = 'integral') => ({ quantity, over: names, reduce })

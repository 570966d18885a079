/** The models of the core entries. All have second-order cells, which is the default. */

/** −∇²u = 1 on the unit square, held at 0, by its Fourier series. */
export const POISSON_CENTRE = 0.07367135328

const sides = (...names) => names.map((name) => `r.${name}`)
const RIM = sides('left', 'right', 'bottom', 'top')
const rectangle = (width) => ({ regions: { r: { type: 'rectangle', min: [0, 0], max: [width, 1] } } })
const grid = (cells, ...divisions) => ({ cells, local: [{ on: 'r', divisions }] })

function heated(geometry, held, mesh, at) {
  const conditions = [
    { type: 'fixed', on: held, value: 0 },
    { type: 'source', on: 'r', value: 1 },
  ]
  return {
    camber: 1,
    units: 'SI',
    geometry,
    materials: { m: { conductivity: 1 } },
    physics: { type: 'transport', parts: [{ material: 'm', on: 'r' }], conditions },
    mesh,
    studies: { s: { type: 'static' } },
    outputs: { u: { quantity: 'u', at } },
  }
}

function cavity(width, cells, conditions, study, outputs) {
  return {
    camber: 1,
    units: 'SI',
    geometry: rectangle(width),
    materials: { m: { density: 1, soundSpeed: 1 } },
    physics: { type: 'acoustics', parts: [{ material: 'm', on: 'r' }], conditions },
    mesh: grid('triangle', cells, cells),
    studies: { s: study },
    outputs,
  }
}

export function poisson(cells) {
  return heated(rectangle(1), RIM, grid('triangle', cells, cells), [0.5, 0.5])
}

/** On the unit disc, where u is 1/4 at the centre. */
export function poissonOnDisc(size) {
  const geometry = { regions: { r: { type: 'disc', center: [0, 0], radius: 1 } } }
  return heated(geometry, ['r.rim'], { cells: 'triangle', size, mesher: 'built-in' }, [0, 0])
}

export function poisson3d(cells) {
  const geometry = { solids: { r: { type: 'box', min: [0, 0, 0], max: [1, 1, 1] } } }
  const faces = sides('xmin', 'xmax', 'ymin', 'ymax', 'zmin', 'zmax')
  return heated(geometry, faces, grid('tet', cells, cells, cells), [0.5, 0.5, 0.5])
}

/** Wave number 100. */
export function helmholtz(cells) {
  const conditions = [
    { type: 'pressure', on: 'r.left', value: 1 },
    { type: 'absorbing', on: sides('right', 'bottom', 'top') },
  ]
  const study = { type: 'harmonic', frequencies: [50 / Math.PI] }
  return cavity(1, cells, conditions, study, { p: { quantity: 'p', at: [0.5, 0.5] } })
}

export function modes(cells) {
  return cavity(1.3, cells, [{ type: 'pressure', on: RIM, value: 0 }], { type: 'modal', count: 20 }, {})
}

export const title = 'a beam of two plies: separated and direct at order 12, and the 3D solid'

/** Those of the solid model of Polit and others, with the tolerance that all three must keep. */
const ANSWERS = { deflection: [372.4, 1e-3], axial: [-216.6, 1e-3], shear: [10.76, 0.01], transverse: [-0.6354, 0.01] }

const common = {
  camber: 1,
  materials: { m: { orthotropic: { E1: 25, E2: 1, G12: 0.5, G23: 0.2, nu12: 0.25 } } },
  studies: { s: { type: 'static' } },
  outputs: {
    deflection: { quantity: 'uy', at: [0, 0, 5] },
    axial: { quantity: 'szz', at: [0, -0.5, 5] },
    shear: { quantity: 'syz', at: [0, -0.25, 0] },
    transverse: { quantity: 'syy', at: [0, -0.25, 5] },
  },
}

const parts = (method) => [
  { on: 'along', material: 'm', fibre: [0, 0, 1], method },
  { on: 'across', material: 'm', fibre: [0, 1, 0], method },
]

function beam(options) {
  const ply = (y) => ({ type: 'rectangle', min: [-0.5, y], max: [0.5, y + 0.5] })
  const conditions = [
    { type: 'simple', z: 0 },
    { type: 'simple', z: 10 },
    { type: 'support', z: 5, uz: 0 },
    { type: 'traction', on: 'along.bottom', ty: 1 },
  ]
  return {
    ...common,
    geometry: { regions: { along: ply(-0.5), across: ply(0) } },
    physics: {
      type: 'solid-beam',
      length: 10,
      parts: parts({ type: 'hierarchical', order: 12, ...options }),
      conditions,
    },
  }
}

/** The whole length, as the beam has; mid-length is held along the axis at one point. */
function solid(order, divisions) {
  const ply = (y) => ({ type: 'box', min: [-0.5, y, 0], max: [0.5, y + 0.5, 10] })
  const conditions = [
    { type: 'support', on: ['along.zmin', 'along.zmax', 'across.zmin', 'across.zmax'], ux: 0, uy: 0 },
    { type: 'support', on: 'middle', uz: 0 },
    { type: 'traction', on: 'along.ymin', ty: 1 },
  ]
  return {
    ...common,
    geometry: { points: { middle: [-0.5, 0, 5] }, solids: { along: ply(-0.5), across: ply(0) } },
    physics: { type: 'elasticity', parts: parts({ type: 'lagrange', order }), conditions },
    mesh: { cells: 'hex', local: [{ on: ['along', 'across'], divisions }] },
  }
}

export async function run(bench) {
  const timed = async (label, project) => {
    const { result, seconds } = await bench.time(label, ({ solve }) => solve(project))
    for (const [name, answer] of Object.entries(ANSWERS)) bench.check(name, result.s.outputs[name], ...answer)
    return seconds
  }
  const separated = await timed('separated, 6 products', beam({ products: 6 }))
  const direct = await timed('direct', beam({ separated: false }))
  const inSpace = await timed('3D solid, the cheapest that was found as accurate', solid(4, [2, 1, 10]))
  bench.ratio("the direct solution's time / the separated one's", direct / separated, { atLeast: 1 })
  bench.ratio("the solid's time / the separated one's", inSpace / separated)
}

import { shearWave } from '../../../continuum/shear-wave'
import { CellPoints } from '../../../fem/cell-points'
import { asDrawn, cellPatches } from '../../../fem/domain'
import { gaussRule } from '../../../fem/quadrature'
import { coarseMeshWarning, highestOmega } from '../../../mesh/adviser'
import type { Elasticity } from '../resolve'
import type { ElasticityProblem } from '../schema'

/** Warns of what makes Lagrange cells too stiff: a volume that cannot change, or waves shorter than they. */
export function warnOfStiffCells(problem: ElasticityProblem, { domain, solids }: Elasticity, order: number): void {
  const { model, analysis, warn } = problem
  for (const patch of cellPatches(domain)) {
    const solid = solids.get(patch.block)!
    const { material } = solid.part
    const confined = solid.kinematics !== 'plane-stress' && !model.materials[material!].orthotropic
    const centre = new CellPoints(asDrawn(domain), patch, gaussRule(patch.shape, 0))
    let nu = 0
    for (let cell = 0; cell < patch.count; cell++) {
      const C = solid.stiffnessIn(centre.moveTo(cell), 0)
      if (confined) nu = Math.max(nu, C[1] / (C[0] + C[1]))
    }
    if (nu <= (order === 1 ? 0.45 : 0.49) + 1e-9) continue
    const effect =
      order < 4
        ? `cells of order ${order} may lock, so that displacements are too small and stresses oscillate. Compare with order 4`
        : 'displacements are sound at this order, but the mean stress may oscillate. Compare with a finer mesh'
    warn(`The material "${material}" is nearly incompressible (ν = ${Number(nu.toPrecision(6))}): ${effect}.`)
  }
  const waves = [...solids].map(([block, { part }]) => [block, shearWave(model, part)] as const)
  const coarse = coarseMeshWarning(domain.mesh, waves, highestOmega(analysis.frequencies), order)
  if (coarse) warn(coarse)
}

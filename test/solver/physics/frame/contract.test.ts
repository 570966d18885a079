import { frameContract } from '../../../support/frame-contract'

frameContract({ type: 'exact' }, { rate: 'exact', accuracy: 1e-9, divisions: 2 })
frameContract({ type: 'field-consistent' }, { rate: 'exact', accuracy: 1e-4 })
frameContract({ type: 'lagrange', order: 1 }, { rate: 2, divisions: 16 })
frameContract({ type: 'lagrange', order: 2 }, { rate: 4, rateDivisions: [4, 8] })
frameContract({ type: 'lagrange', order: 3, locking: 'gap' }, { rate: 4, rateDivisions: [4, 8], divisions: 4 })
frameContract({ type: 'lagrange', order: 3, locking: 'none' }, { rate: 4, rateDivisions: [4, 8], divisions: 4 })
frameContract({ type: 'lagrange', order: 6 }, { divisions: 2 })
frameContract({ type: 'xfem', order: 1 }, { rate: 2, divisions: 16 })
frameContract({ type: 'xfem', order: 2 }, { rate: 4, rateDivisions: [4, 8] })
frameContract({ type: 'laminated' }, { rate: 2, divisions: 16 })
frameContract({ type: 'laminated', forces: 'constant' }, { rate: 2, divisions: 16, curvedRigid: 2e-3 })
frameContract({ type: 'finite-volume', scheme: 'linear' }, { rate: 2, divisions: 16, curvedRigid: 2e-3 })
frameContract(
  { type: 'finite-volume', scheme: 'mls' },
  { rate: 2, rateDivisions: [16, 32], divisions: 16, curvedRigid: 1e-5 },
)

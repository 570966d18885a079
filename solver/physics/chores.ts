/** All the work that a helper thread can be given whole. A helper loads only this, so it must not import any schema. */
import type { Chore } from '../linalg/wasm/share-out'
import { assembleCell } from './transport/acms/cell/assemble'
import { condenseCell } from './transport/acms/cell/condense'
import { extendIntoCell } from './transport/acms/cell/extend'
import { findSetModes } from './transport/acms/cell/modes'

export const CHORES: readonly Chore[] = [assembleCell, condenseCell, findSetModes, extendIntoCell]

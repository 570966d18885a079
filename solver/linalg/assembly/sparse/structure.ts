import { Ints } from '../runtime/span'

/**
 * The outcome of the analysis. Unknowns are labelled in the order of elimination, and fronts come after their children.
 * The host reads and writes this record by position: see ../../direct/analysis.ts.
 */
@unmanaged
export class Structure {
  size: i32
  frontCount: i32
  rowCount: i32
  /** The unknown that has each label. */
  order: Ints
  /** The matrix entries that meet label j first are entryBegin[j] to entryEnd[j] − 1. */
  entryBegin: Ints
  entryEnd: Ints
  /** The other label of each: i for the entry (i, j), and ~i for (j, i) in a general matrix. */
  entryLabel: Ints
  /** Front f eliminates the labels pivotStart[f] to pivotStart[f + 1] − 1. */
  pivotStart: Ints
  /** It also touches the labels rows[rowStart[f]] to rows[rowStart[f + 1] − 1], which ascend. */
  rowStart: Ints
  rows: Ints
  /** −1 for a root. */
  parent: Ints
  /** Where each entry of the compressed rows stands among the entries above. */
  destination: Ints
}

/**
 * How the grid lies in memory, for the kernels in assembly/ and for their callers. A site is a cell with the vertex at
 * its upper right. Sites are stored two by two, slot after slot, so that one SIMD value holds a slot of both.
 */

/** Slots of a cell: the mean and the slopes along x and y of each component of w; in a solid, then ∫w dt of the means. */
export const FLUID_CELL = 3
export const SOLID_CELL = 8
export const DISPLACEMENT = 6

/** Slots of the flux: those of `slotOf`; in a solid, then the cell's bubbles of σxx and σyy. */
export const FLUID_FLUX = 4
export const SOLID_FLUX = 7
export const BUBBLE = 5

/** Slots that a site in an absorbing layer needs for the split parts of its fields. */
export const FLUID_PARTS = 8
export const SOLID_PARTS = 18

/** Slots of a record of coefficients. Like pairs of sites share one. */
export const LIGHTNESS = 0
export const HEAVINESS = 1
/** The layer's damping rates along x and y. */
export const CELL_RATES = 2
export const VERTEX_RATES = 4
/** 1 where ζ spares the slopes, and otherwise 0. */
export const SPARED = 6
/** Mσ⁻¹, then Mσ. Each is a diagonal in a fluid; in a solid, a 5 × 5 block by rows and the entries of the two bubbles. */
export const INVERSES = 7
export const FLUID_BLOCK = 4
export const SOLID_BLOCK = 27

/** A run is a stretch of a row with one record: 32-bit counts of its pairs, and of the bytes to its record and its parts. */
export const RUN = 3

/** Entries of a drawing, written briefly. */
export const VOID = { void: true }

export const line = (from, to) => ({ type: 'line', from, to })
export const rectangle = (x0, y0, x1, y1, more = {}) => ({ type: 'rectangle', min: [x0, y0], max: [x1, y1], ...more })
export const disc = (x, y, radius, more = {}) => ({ type: 'disc', center: [x, y], radius, ...more })
export const polygon = (...points) => ({ type: 'polygon', points })
export const box = (min, max, more = {}) => ({ type: 'box', min, max, ...more })

/** The shapes that the icon set has no picture of, in its style. */
import { createLucideIcon } from 'lucide-vue-next'
import type { Component } from 'vue'

function icon(name: string, path: string, dots: readonly (readonly [number, number])[]): Component {
  const ends = dots.map(([cx, cy]): ['circle', Record<string, string>] => [
    'circle',
    { cx: `${cx}`, cy: `${cy}`, r: '1.2', key: `${cx} ${cy}` },
  ])
  return createLucideIcon(name, [['path', { d: path, key: 'path' }], ...ends])
}

export const LineIcon = icon('line', 'M4 20 20 4', [
  [4, 20],
  [20, 4],
])
export const PolylineIcon = icon('polyline', 'M3 19 9 6l6 11 6-13', [
  [3, 19],
  [9, 6],
  [15, 17],
  [21, 4],
])
export const ArcIcon = icon('arc', 'M3 17a9 9 0 0 1 18 0', [
  [3, 17],
  [21, 17],
])
export const SplineIcon = icon('spline', 'M3 18C7 -4 15 28 21 6', [
  [3, 18],
  [21, 6],
])
export const RingIcon = icon('ring', 'M12 12h.01', [
  [12, 3],
  [20, 7.5],
  [20, 16.5],
  [12, 21],
  [4, 16.5],
  [4, 7.5],
])

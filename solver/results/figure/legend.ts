import { bandColours, levelsOf } from '../colours'
import { formatNumber, formatTicks } from '../format'
import type { Legend, Palette } from '../scene/scene'
import { element, label } from './svg'

export const LEGEND_WIDTH = 104
const BAR_WIDTH = 13
const LINE = 15

/** A colour bar with its levels, between the greatest and the least value. Its top left corner is the origin. */
export function legendMarkup(legend: Legend, height: number, palette: Palette): string {
  const [top, length] = [LINE + 10, height - 2 * (LINE + 10)]
  const colours = bandColours({ colours: legend.colours, bands: legend.bands || 80 })
  // Each band runs on under the next, which leaves no seams.
  const bands = colours.map((fill, i) =>
    element('rect', { x: 0, y: top, width: BAR_WIDTH, height: length * (1 - i / colours.length), fill }),
  )
  const levels = levelsOf(legend)
  const texts = formatTicks(levels)
  const every = Math.ceil((LINE * (levels.length - 1)) / length)
  const zero = Math.max(0, texts.indexOf('0'))
  const ticks = levels.map((level, i) => {
    if ((i - zero) % every) return ''
    const y = top + (length * (legend.max - level)) / (legend.max - legend.min)
    return (
      element('rect', { x: BAR_WIDTH, y: y - 0.4, width: 3, height: 0.8, fill: palette.muted }) +
      label(BAR_WIDTH + 6, y, texts[i], { fill: palette.line })
    )
  })
  const [least, greatest] = legend.extremes
  const peak = Math.max(-least, greatest)
  const extreme = (y: number, name: string, value: number): string =>
    least <= greatest
      ? label(0, y, `${name} ${formatNumber(Math.abs(value) < 1e-9 * peak ? 0 : value)}`, { fill: palette.muted })
      : ''
  return [extreme(LINE / 2, 'max', greatest), ...bands, ...ticks, extreme(height - LINE / 2, 'min', least)].join('')
}

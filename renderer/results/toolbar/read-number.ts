import { numberWith } from '../../../solver/formats/typed-number'

/** Takes either decimal mark, and refuses what could be two different numbers, as 1,000 could. */
export function readNumber(text: string): number | undefined {
  const [withPoint, withComma] = [numberWith('.', text), numberWith(',', text)]
  if (!text.includes(',')) return withPoint
  return withPoint === undefined ? withComma : undefined
}

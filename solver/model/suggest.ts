/** Edits between two words, a swap of neighbours counting as one. */
function editDistance(a: string, b: string): number {
  const rows = Array.from({ length: a.length + 1 }, (_, i) => [i])
  for (let j = 1; j <= b.length; j++) rows[0][j] = j
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const changed = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1)
      const swapped =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity
      rows[i][j] = Math.min(rows[i - 1][j] + 1, rows[i][j - 1] + 1, changed, swapped)
    }
  }
  return rows[a.length][b.length]
}

const LONGEST_COMPARED = 64
const MOST_LISTED = 24

/** A remedy for an unknown name: the nearest known one, or else the list. */
export function suggest(word: string, known: Iterable<string>): string {
  const names = [...known]
  if (names.length === 0) return 'None is defined yet.'
  const comparable = (name: string): string => name.slice(0, LONGEST_COMPARED).toLowerCase()
  let [nearest, least] = ['', Infinity]
  for (const name of names) {
    const distance = editDistance(comparable(word), comparable(name))
    if (distance < least) [nearest, least] = [name, distance]
  }
  if (least <= Math.max(1, word.length / 3) && least < word.length) return `Did you mean "${nearest}"?`
  return `Use one of: ${names.slice(0, MOST_LISTED).join(', ')}${names.length > MOST_LISTED ? ', …' : '.'}`
}

/** DejaVu Sans comes with Camber. For scripts that it lacks, the computer's own fonts are searched. */
import { readdirSync, readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, join } from 'node:path'
import { create, type Font } from 'fontkit'
import { assetPath } from '../assets'

export interface Face {
  readonly path: string
  /** Its PostScript name, where the file holds several. */
  readonly member?: string
  readonly font: Font
}

const FOLDERS = [
  '/usr/share/fonts',
  '/usr/local/share/fonts',
  '/System/Library/Fonts',
  '/Library/Fonts',
  join(process.env.WINDIR ?? 'C:\\Windows', 'Fonts'),
  ...['.local/share/fonts', '.fonts', 'Library/Fonts'].map((folder) => join(homedir(), folder)),
]

/** Plain faces with a wide coverage are tried first. */
const LIKELY = /NotoSans.*Regular|DroidSansFallback|wqy|msyh\.|YuGothR|malgun\.|Nirmala\.|Arial Unicode|Hiragino Sans/i

function fontFiles(folder: string): string[] {
  try {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    return names.filter((name) => /\.(ttf|otf|ttc)$/i.test(name)).map((name) => join(folder, name))
  } catch {
    return []
  }
}

/** Undefined for a file that cannot be read, or has pictures in place of outlines. */
function openFace(path: string): Face | undefined {
  try {
    const opened = create(readFileSync(path))
    const font = 'fonts' in opened ? opened.fonts[0] : opened
    const { tables } = (font as unknown as { directory: { tables: object } }).directory
    if (!('glyf' in tables || 'CFF ' in tables) || 'sbix' in tables || 'COLR' in tables) return undefined
    return /LastResort/i.test(path)
      ? undefined
      : { path, font, member: font === opened ? undefined : (font.postscriptName ?? undefined) }
  } catch {
    return undefined
  }
}

const covers = ({ font }: Face, letter: string): boolean => font.hasGlyphForCodePoint(letter.codePointAt(0) ?? 0)

/** Finds a face for each letter of one document. */
export class Fonts {
  /** DejaVu Sans, then the further ones that were needed. */
  readonly faces: Face[] = [openFace(assetPath('DejaVuSans.ttf'))!]
  private readonly missing = new Set<string>()

  constructor(private readonly folders: readonly string[] = FOLDERS) {}

  /** Opens each of the computer's fonts at most once, for all the letters of a text. */
  prepare(text: string): void {
    const known = (letter: string): boolean =>
      this.missing.has(letter) || this.faces.some((face) => covers(face, letter))
    let wanted = [...new Set(text)].filter((letter) => /[^\p{C}\s]/u.test(letter) && !known(letter))
    const rank = (path: string): number => (LIKELY.test(basename(path)) ? 0 : 1)
    const files = wanted.length ? this.folders.flatMap(fontFiles).sort((a, b) => rank(a) - rank(b)) : []
    for (const path of files) {
      const face = openFace(path)
      if (!face || !wanted.some((letter) => covers(face, letter))) continue
      this.faces.push(face)
      wanted = wanted.filter((letter) => !covers(face, letter))
      if (!wanted.length) break
    }
    for (const letter of wanted) this.missing.add(letter)
  }

  /** Stretches of a prepared text, each with its place in `faces`. */
  runs(text: string): { text: string; face: number }[] {
    const runs: { text: string; face: number }[] = []
    for (const letter of text) {
      const face =
        letter < '\x80'
          ? 0
          : Math.max(
              0,
              this.faces.findIndex((one) => covers(one, letter)),
            )
      if (runs.at(-1)?.face === face) runs[runs.length - 1].text += letter
      else runs.push({ text: letter, face })
    }
    return runs
  }

  get warnings(): string[] {
    if (!this.missing.size) return []
    const letters = [...this.missing].slice(0, 20).join(' ')
    return [`No font on this computer can print ${letters}. Install one for that script, such as Noto Sans.`]
  }
}

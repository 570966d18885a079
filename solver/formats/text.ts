import { InputError } from '../errors'

const SAVE_AS_UTF8 = 'Save it as UTF-8 text.'

function startsWith(bytes: Uint8Array, ...mark: number[]): boolean {
  return mark.every((byte, i) => bytes[i] === byte)
}

/** By the byte-order mark, or else by the zero byte that goes with every ASCII character. */
export function utf16Of(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return 'utf-16le'
  if (startsWith(bytes, 0xfe, 0xff)) return 'utf-16be'
  const pairs = Math.min(bytes.length >> 1, 512)
  const zeros = [0, 0]
  for (let i = 0; i < 2 * pairs; i++) if (bytes[i] === 0) zeros[i % 2]++
  if (zeros[1] > pairs / 2 && zeros[0] < pairs / 8) return 'utf-16le'
  if (zeros[0] > pairs / 2 && zeros[1] < pairs / 8) return 'utf-16be'
  return undefined
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true })
    // Some versions of Node read Windows-1252 as Latin-1 unless they are streaming.
    return encoding === 'utf-8' ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode()
  } catch {
    return undefined
  }
}

/** Western text has accents here and there; other scripts have whole words of bytes above 127. */
function looksWestern(bytes: Uint8Array): boolean {
  let [high, inRuns] = [0, 0]
  for (let i = 0; i < bytes.length; i++) {
    if (bytes[i] < 0x80) continue
    high++
    if (bytes[i + 1] >= 0x80 && (bytes[i - 1] >= 0x80 || bytes[i + 2] >= 0x80)) inRuns++
  }
  return inRuns <= high / 4
}

/** Accented letters that are sound UTF-8 hardly ever arise in a legacy code page. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const text = new TextDecoder().decode(bytes)
  const count = (letters: RegExp): number => text.match(letters)?.length ?? 0
  return count(/[\u00a0-\u00ff]/g) >= count(/\ufffd/g)
}

function decode(bytes: Uint8Array, file: string | undefined, codePage: string | undefined): string {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
    throw new InputError({ file }, 'The file is UTF-32 text.', SAVE_AS_UTF8)
  }
  const utf16 = utf16Of(bytes)
  const unicode = decodeStrictly(bytes, utf16 ?? 'utf-8')
  if (unicode !== undefined) return unicode
  if (utf16) throw new InputError({ file }, 'The file is UTF-16 text that is cut short or damaged.', SAVE_AS_UTF8)
  if (bytes.includes(0)) return '\0'
  const body = startsWith(bytes, 0xef, 0xbb, 0xbf) ? bytes.subarray(3) : bytes
  if (!codePage && isMostlyUtf8(body)) {
    const line = new TextDecoder().decode(body).split('\ufffd', 1)[0].split('\n').length
    throw new InputError(
      { file, line },
      'The file is UTF-8 text, but this line has a letter in a legacy code page.',
      'Type that letter again, and save the file as UTF-8 text.',
    )
  }
  const encoding = codePage ?? (looksWestern(body) ? 'windows-1252' : undefined)
  const legacy = encoding && decodeStrictly(body, encoding)
  if (legacy) return legacy
  throw new InputError({ file }, 'The file is in a legacy code page, and does not say which.', SAVE_AS_UTF8)
}

/**
 * The text of a file in UTF-8, UTF-16 or a legacy code page, with no byte-order mark and with `\n` for line ends.
 * `codePage` is the encoding that the file itself declares, as TextDecoder names it; Unicode still wins over it.
 */
export function decodeText(bytes: Uint8Array, file?: string, codePage?: string): string {
  let text = decode(bytes, file, codePage)
  if (text.includes('\0')) throw new InputError({ file }, 'The file is not text.', 'Check that it is the right file.')
  while (text.startsWith('\ufeff')) text = text.slice(1)
  if (text.endsWith('\x1a')) text = text.slice(0, -1)
  return text.includes('\r') ? text.replace(/\r\r\n|\r\n?/g, '\n') : text
}

import { InputError } from '../../errors'
import { decodeText, utf16Of } from '../text'
import { MshContents } from './contents'
import { Cursor, SAVE_AGAIN } from './cursor'
import { version2 } from './version2'
import { version4 } from './version4'

function withoutEncoding(bytes: Uint8Array, file: string): Uint8Array {
  if (utf16Of(bytes)) return new TextEncoder().encode(decodeText(bytes, file))
  let start = 0
  while (bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf) start += 3
  return bytes.subarray(start)
}

function readFormat(cursor: Cursor, contents: MshContents): Map<string, () => void> {
  const version = cursor.word()
  const isVersion2 = /^2(\.[012]0*)?$/.test(version)
  if (!/^\d/.test(version)) cursor.unexpected(version, 'the version')
  if (!isVersion2 && Number(version) !== 4.1) cursor.fail(`Camber cannot read MSH version ${version}, given`)
  const [isBinary, dataSize] = [cursor.int() !== 0, cursor.int()]
  let binary: Cursor['binary']
  if (isBinary) {
    if (dataSize !== 4 && dataSize !== 8) cursor.fail(`The data size is ${dataSize}, and not 4 or 8,`)
    const sizes = { sizeBytes: dataSize, realBytes: isVersion2 ? dataSize : 8 }
    cursor.startBinary({ ...sizes, littleEndian: true })
    const one = cursor.int()
    if (one !== 1 && one !== 1 << 24) cursor.fail('The mark of the byte order is damaged')
    binary = { ...sizes, littleEndian: one === 1 }
  }
  return (isVersion2 ? version2 : version4)(cursor, contents, binary)
}

function readGroupNames(cursor: Cursor, contents: MshContents): void {
  for (let left = cursor.count(cursor.int(), 'names', 3); left > 0; left--) {
    const key = `${cursor.int()}:${Math.abs(cursor.int())}`
    const name = decodeText(cursor.restOfLine(), cursor.file).trim()
    contents.groupNames.set(key, name.replace(/^"(.*)"$/, '$1'))
  }
}

/** Reads the sections of an MSH 2.2 or 4.1 file, text or binary. Those that hold no mesh are passed over. */
export function parseMsh(bytes: Uint8Array, file: string): MshContents {
  const cursor = new Cursor(withoutEncoding(bytes, file), file)
  const contents = new MshContents(cursor)
  let readers: Map<string, () => void> | undefined
  while (!cursor.atEnd()) {
    const word = cursor.word()
    if (word === '$NOD') cursor.fail('Camber cannot read MSH version 1')
    if (!word.startsWith('$') && !/^(#|\/\/)/.test(word)) {
      if (readers) cursor.unexpected(word, 'the name of a section')
      cursor.fail('This is not a mesh from Gmsh: it does not start with $MeshFormat')
    }
    if (!word.startsWith('$')) {
      cursor.restOfLine()
      continue
    }
    const section = (cursor.section = word.slice(1).replace(/[^!-~]/g, '?'))
    if (section === 'MeshFormat') readers = readFormat(cursor, contents)
    else if (section === 'PhysicalNames') readGroupNames(cursor, contents)
    else if (readers?.has(section)) readers.get(section)!()
    else cursor.skipTo(`$End${section}`)
    cursor.binary = undefined
    const end = cursor.word()
    if (end !== `$End${section}`) cursor.unexpected(end, `$End${section}`)
    cursor.section = ''
  }
  if (!readers) throw new InputError({ file }, 'The file has no $MeshFormat section.', SAVE_AGAIN)
  return contents
}

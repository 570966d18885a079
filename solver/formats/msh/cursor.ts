import { InputError } from '../../errors'

export const SAVE_AGAIN = 'Save the mesh again from Gmsh, as MSH 4.1 or 2.2.'

const [NEWLINE, RETURN, SPACE, PLUS, MINUS, ZERO] = [10, 13, 32, 43, 45, 48]
const LONGEST_WORD = 80

/** Reads the words and numbers of an MSH file, and says where it is when they are not what they should be. */
export class Cursor {
  /** While set, numbers are read as bytes and not as text. */
  binary?: { readonly littleEndian: boolean; readonly sizeBytes: number; readonly realBytes: number }
  section = ''
  private offset = 0
  private hasMetBinary = false
  private readonly view: DataView

  constructor(
    private readonly bytes: Uint8Array,
    readonly file: string,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  }

  fail(cause: string, remedy = SAVE_AGAIN): never {
    const section = this.section && ` in $${this.section}`
    if (this.hasMetBinary)
      throw new InputError({ file: this.file }, `${cause}${section}, at byte ${this.offset}.`, remedy)
    const lineEnd = this.bytes.includes(NEWLINE) ? NEWLINE : RETURN
    let line = 1
    for (let i = 0; i < Math.min(this.offset, this.bytes.length - 1); i++) if (this.bytes[i] === lineEnd) line++
    throw new InputError({ file: this.file, line }, `${cause}${section}.`, remedy)
  }

  atEnd(): boolean {
    while (this.bytes[this.offset] <= SPACE || this.bytes[this.offset] === 0xa0) this.offset++
    return this.offset >= this.bytes.length
  }

  word(): string {
    if (this.atEnd()) this.fail('The file ends early')
    let word = ''
    while (this.bytes[this.offset] > SPACE && word.length < LONGEST_WORD) {
      word += String.fromCharCode(this.bytes[this.offset++])
    }
    return word
  }

  restOfLine(): Uint8Array {
    const start = this.offset
    while (this.offset < this.bytes.length && ![NEWLINE, RETURN].includes(this.bytes[this.offset])) this.offset++
    return this.bytes.subarray(start, this.offset)
  }

  /** Binary data starts after the one line feed that ends a line of text. */
  startBinary(format: Cursor['binary']): void {
    if (!format) return
    this.restOfLine()
    if (this.bytes[this.offset] === RETURN) this.offset++
    this.offset++
    this.binary = format
    this.hasMetBinary = true
  }

  /** Moves to the next place where `marker` stands. */
  skipTo(marker: string): void {
    const codes = new TextEncoder().encode(marker)
    for (let at = this.offset; (at = this.bytes.indexOf(codes[0], at)) >= 0; at++) {
      if (!codes.every((code, i) => this.bytes[at + i] === code)) continue
      this.offset = at
      return
    }
    this.offset = this.bytes.length
    this.fail(`The file ends before ${marker}`)
  }

  int(): number {
    return this.binary ? this.view.getInt32(this.take(4), this.binary.littleEndian) : this.wholeNumber()
  }

  /** A `size_t` of the program that wrote the file. */
  size(): number {
    if (!this.binary) return this.wholeNumber()
    const { sizeBytes, littleEndian } = this.binary
    const at = this.take(sizeBytes)
    if (sizeBytes === 4) return this.view.getUint32(at, littleEndian)
    const [low, high] = littleEndian ? [at, at + 4] : [at + 4, at]
    return this.view.getUint32(low, littleEndian) + 2 ** 32 * this.view.getUint32(high, littleEndian)
  }

  /** A count of things of at least `numbersEach` numbers, checked against what the rest of the file can hold. */
  count(value: number, things: string, numbersEach: number): number {
    const room = (this.bytes.length - this.offset) / (2 * numbersEach)
    if (value >= 0 && value <= room) return value
    return this.fail(`The file is too short for the ${value} ${things} that it claims`)
  }

  real(): number {
    if (this.binary) {
      const { realBytes, littleEndian } = this.binary
      const at = this.take(realBytes)
      return realBytes === 4 ? this.view.getFloat32(at, littleEndian) : this.view.getFloat64(at, littleEndian)
    }
    const word = this.word()
    const value = Number(word)
    if (!Number.isNaN(value)) return value
    // Fortran programs write 1.5D+00.
    const fortran = Number(word.replace(/d/i, 'e'))
    return Number.isNaN(fortran) ? this.unexpected(word, 'a number') : fortran
  }

  coordinate(): number {
    const value = this.real()
    return Math.abs(value) < 1e100 ? value : this.fail(`A node has the coordinate ${value}`)
  }

  unexpected(word: string, expected: string): never {
    return this.fail(`"${word.slice(0, 24).replace(/[^ -~]/g, '?')}" stands where ${expected} should be`)
  }

  private take(length: number): number {
    if (this.offset + length > this.bytes.length) this.fail('The file ends early')
    return (this.offset += length) - length
  }

  private wholeNumber(): number {
    this.atEnd()
    const { bytes, offset: start } = this
    const first = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start
    let [at, value] = [first, 0]
    while (bytes[at] >= ZERO && bytes[at] <= ZERO + 9) value = 10 * value + bytes[at++] - ZERO
    if (at === first || bytes[at] > SPACE || at - first > 16) this.unexpected(this.word(), 'a whole number')
    this.offset = at
    return bytes[start] === MINUS ? -value : value
  }
}

import { InputError } from '../../errors'
import { decodeText } from '../text'

const SAVE_AS_DXF = 'Save the drawing again as ASCII DXF.'

interface Pair {
  readonly code: number
  readonly value: string
  readonly line: number
}

/** The group codes and values from one code 0 to the next: an entity, a table row, or the mark of a section. */
export class DxfRecord {
  readonly pairs: Pair[] = []
  /** The vertices of a POLYLINE, or the entities of a BLOCK. */
  readonly children: DxfRecord[] = []

  constructor(
    readonly type: string,
    private readonly file: string,
    private readonly line: number,
  ) {}

  fail(cause: string, remedy = SAVE_AS_DXF, line = this.line): never {
    throw new InputError({ file: this.file, line }, cause, remedy)
  }

  text(code: number): string | undefined {
    const value = this.pairs.find((pair) => pair.code === code)?.value
    return value?.replace(/\\U\+([\da-f]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
  }

  /** Some exporters follow the locale and write a decimal comma; DXF never groups thousands. */
  numberIn({ value, line }: Pair): number {
    const number = value ? Number(value.replace(',', '.')) : NaN
    if (Math.abs(number) < 1e100) return number
    return this.fail(`"${value.slice(0, 24)}" stands where this ${this.type} needs a number.`, SAVE_AS_DXF, line)
  }

  numbers(code: number): number[] {
    return this.pairs.filter((pair) => pair.code === code).map((pair) => this.numberIn(pair))
  }

  number(code: number, fallback?: number): number {
    return this.numbers(code)[0] ?? fallback ?? this.fail(`This ${this.type} lacks its group code ${code}.`)
  }
}

export interface DxfDocument {
  readonly unitCode?: number
  readonly isCodePageUnknown: boolean
  /** In capitals, since layer and block names ignore case. */
  readonly hiddenLayers: ReadonlySet<string>
  readonly blocks: ReadonlyMap<string, DxfRecord>
  readonly entities: readonly DxfRecord[]
}

const ASIAN_CODE_PAGES: Record<string, string> = { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5' }

function decodeDrawing(bytes: Uint8Array, file: string): { text: string; isCodePageUnknown: boolean } {
  const head = new TextDecoder().decode(bytes.subarray(0, 2000))
  if (/^(AutoCAD Binary DXF|AC10\d\d\0)/.test(head)) {
    throw new InputError({ file }, `This is a ${head.startsWith('AC') ? 'DWG' : 'binary DXF'} file.`, SAVE_AS_DXF)
  }
  const page = /\$DWGCODEPAGE\s+3\s+ANSI_(\d+)/i.exec(head)?.[1]
  try {
    const text = decodeText(bytes, file, page && (ASIAN_CODE_PAGES[page] ?? `windows-${page}`))
    return { text, isCodePageUnknown: false }
  } catch {
    // The curves are the same in any code page. A file that is no text at all is refused again here.
    return { text: decodeText(bytes, file, 'windows-1252'), isCodePageUnknown: true }
  }
}

function splitRecords(text: string, file: string): DxfRecord[] {
  const lines = text.split('\n')
  const records: DxfRecord[] = []
  for (let i = 0; i + 1 < lines.length; i += 2) {
    while (i + 2 < lines.length && !lines[i].trim()) i++
    const [code, value] = [/^\s*-?\d+\s*$/.test(lines[i]) ? Number(lines[i]) : NaN, lines[i + 1].trim()]
    if (Number.isNaN(code)) {
      if (!lines[i].trim()) break
      const cause = `"${lines[i].trim().slice(0, 24)}" stands where a DXF group code should be.`
      throw new InputError({ file, line: i + 1 }, cause, SAVE_AS_DXF)
    }
    if (code === 0 && value === 'EOF' && records.at(-1)?.type === 'ENDSEC') return records
    if (code === 0) records.push(new DxfRecord(value, file, i + 2))
    else records.at(-1)?.pairs.push({ code, value, line: i + 2 })
  }
  const hasEntities = records.some((record) => record.type === 'SECTION' && record.text(2) === 'ENTITIES')
  if (hasEntities && records.at(-1)?.type === 'ENDSEC') return records
  throw new InputError({ file, line: lines.length }, 'The drawing ends early.', SAVE_AS_DXF)
}

export function parseDxf(bytes: Uint8Array, file: string): DxfDocument {
  const [hiddenLayers, blocks] = [new Set<string>(), new Map<string, DxfRecord>()]
  const entities: DxfRecord[] = []
  let unitCode: number | undefined
  let owner: DxfRecord[] | undefined
  const { text, isCodePageUnknown } = decodeDrawing(bytes, file)
  for (const record of splitRecords(text, file)) {
    const name = (): string => record.text(2)?.toUpperCase() ?? ''
    if (record.type === 'SECTION') {
      owner = name() === 'ENTITIES' ? entities : undefined
      const at = record.pairs.findIndex((pair) => pair.code === 9 && pair.value === '$INSUNITS')
      if (at >= 0 && record.pairs[at + 1]) unitCode = record.numberIn(record.pairs[at + 1])
    } else if (record.type === 'LAYER') {
      if (record.number(62, 7) < 0 || record.number(70, 0) & 1) hiddenLayers.add(name())
    } else if (record.type === 'BLOCK') {
      blocks.set(name(), record)
      owner = record.children
    } else if (record.type === 'ENDBLK' || record.type === 'ENDSEC') owner = undefined
    else if (record.type === 'VERTEX') owner?.at(-1)?.children.push(record)
    else if (record.type !== 'SEQEND') owner?.push(record)
  }
  return { unitCode, isCodePageUnknown, hiddenLayers, blocks, entities }
}

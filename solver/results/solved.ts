/** What the window, the reports and the exports are given, and what they can be asked for. */
import type { Glyph } from '../drawing/scene'
import type { UnitSystem } from '../model/unit-systems'
import type { Snapshot, StudyResult } from './result'
import type { View } from './view'

export interface SolvedStudy {
  readonly name: string
  readonly result: StudyResult
  /** Fetches the snapshot of a frame that does not hold its own. Frames count from 0. */
  readonly loadSnapshot?: (frame: number) => Promise<Snapshot>
  /** The symbols of the model's drawing; the supports and hinges among them are drawn on members. */
  readonly symbols?: readonly Glyph[]
}

export const REPORT_FORMATS = ['pdf', 'html', 'docx'] as const
export const EXPORT_FORMATS = ['vtu', 'pvd', 'csv', 'xlsx', 'png', 'svg', 'gif', 'wav'] as const

export type ReportFormat = (typeof REPORT_FORMATS)[number]
export type ExportFormat = (typeof EXPORT_FORMATS)[number]

/** The table of the sampled fields. */
export const FIELD_TITLE = 'Field'

/** Plain data, so that it crosses from the window to the host. */
export interface ExportRequest {
  /** Also the file's extension. */
  readonly format: ExportFormat
  /** The result's own unless set. */
  readonly units?: UnitSystem
  /** What a picture shows, and which frame the other formats take. */
  readonly view?: Omit<View, 'study'>
  /** The title of a chart or an inset to export in place of the picture. */
  readonly chart?: string
  /** The title of the table that a CSV file holds: the outputs unless set, and "Field" for the sampled field. */
  readonly table?: string
  /** Of a PNG or GIF, in pixels. */
  readonly width?: number
}

export async function snapshotOf(study: SolvedStudy, frame: number): Promise<Snapshot> {
  const snapshot = study.result.picture?.frames[frame]?.snapshot ?? (await study.loadSnapshot?.(frame))
  if (!snapshot) throw new Error(`Study "${study.name}" holds no frame ${frame + 1}.`)
  return snapshot
}

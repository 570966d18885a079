import type { Geometry } from '../../../solver/geometry/geometry'
import type { Mesh } from '../../../solver/mesh/mesh'
import type { Model } from '../../../solver/model/model'
import type { Project } from '../../../solver/model/project'
import type { UnitSystem } from '../../../solver/model/unit-systems'
import type { SolvedStudy } from '../../../solver/results/solved'

/** The title block, the sections and the views are read from the project. */
export interface ReportInput {
  readonly project: Project
  readonly model: Model
  /** Solved with pictures. */
  readonly studies: readonly SolvedStudy[]
  readonly geometry?: Geometry
  /** That of the first study. */
  readonly mesh?: Mesh
  readonly fileName?: string
  readonly version: string
  /** SHA-256 of the project and the files that it names. */
  readonly hash: string
  /** The project's own unless set. */
  readonly units?: UnitSystem
}

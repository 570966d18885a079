/** The folder, on a file system that the cluster shares, through which a sweep's points go out and come back. */
import { readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import type { Task } from '../../../solver/studies/study'
import { decode, encode } from '../../host/codec'
import { sha256, writeAtomically } from '../../host/files'
import type { Reply } from '../../host/pool/messages'
import { programHash } from '../../host/results/named-files'
import type { PackedResult } from '../../host/results/pack'

export interface Order {
  /** The project's, which the files that it names are relative to. */
  readonly projectFolder: string
  readonly tasks: readonly Task[]
}

export class Exchange {
  constructor(readonly folder: string) {}

  /** Each job of the array reads only its own order. */
  writeOrder(job: number, order: Order): Promise<void> {
    return writeAtomically(join(this.folder, `${job}.json`), JSON.stringify(order))
  }

  async readOrder(job: number): Promise<Order> {
    return JSON.parse(await readFile(join(this.folder, `${job}.json`), 'utf8')) as Order
  }

  writeAnswer(task: Task, reply: Reply<PackedResult>): Promise<void> {
    return writeAtomically(this.answerPath(task), encode(reply))
  }

  /** Undefined if there is none, or none that can be read. */
  readAnswer(task: Task): Promise<Reply<PackedResult> | undefined> {
    return readFile(this.answerPath(task))
      .then((bytes) => decode<Reply<PackedResult>>(bytes))
      .catch(() => undefined)
  }

  dropAnswer(task: Task): Promise<void> {
    return rm(this.answerPath(task), { force: true })
  }

  private answerPath(task: Task): string {
    return join(this.folder, `${sha256(programHash(), JSON.stringify(task))}.answer`)
  }
}

import { readdirSync } from 'node:fs'
import { basename, join } from 'node:path'
import { parseProject } from '../../../solver/model/project-text'
import type { Example } from '../api'
import { readProjectText } from '../files'
import { packagePath } from '../paths'

export const examplesFolder = packagePath('resources', 'examples')

export function readExample(id: string): Example {
  const text = readProjectText(join(examplesFolder, `${basename(id)}.camber`))
  const { title = id, description = '', physics } = parseProject(text)
  return { id, title, description, physics: physics.type, text }
}

export function listExamples(): Example[] {
  const files = readdirSync(examplesFolder).filter((name) => name.endsWith('.camber'))
  return files.map((name) => readExample(basename(name, '.camber')))
}

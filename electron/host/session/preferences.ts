import { existsSync } from 'node:fs'
import { basename } from 'node:path'
import type { RecentFile, Startup } from '../api'
import { readState, writeState } from './state-files'

const RECENT = 'recent.json'
const SETTINGS = 'settings.json'
const MOST_RECENT_FILES = 12

async function recentPaths(): Promise<string[]> {
  const paths = await readState(RECENT)
  return Array.isArray(paths) ? paths.filter((path) => typeof path === 'string') : []
}

export async function recentFiles(): Promise<RecentFile[]> {
  return (await recentPaths()).filter(existsSync).map((path) => ({ path, name: basename(path) }))
}

/** Opening or saving a project does not fail for want of this list. */
export async function rememberFile(path: string): Promise<void> {
  const others = (await recentPaths()).filter((other) => other !== path)
  await writeState(RECENT, [path, ...others].slice(0, MOST_RECENT_FILES)).catch(() => undefined)
}

export async function loadSettings(): Promise<Startup['settings']> {
  const settings = await readState(SETTINGS)
  return typeof settings === 'object' && settings !== null ? (settings as Startup['settings']) : {}
}

export function saveSettings(settings: Startup['settings']): Promise<void> {
  return writeState(SETTINGS, settings)
}

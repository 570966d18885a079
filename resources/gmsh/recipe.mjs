import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

export const bindingFile = fileURLToPath(new URL('binding.cpp', import.meta.url))

export const compilerFlags = ['-O2', '-DNDEBUG', '-fwasm-exceptions']

export const cmakeOptions = [
  '-DDEFAULT=0',
  '-DENABLE_GMP=0',
  ...['BUILD_LIB', 'MESH', 'PARSER', 'BLOSSOM', 'MATHEX', 'EIGEN', 'SYSTEM_CONTRIB'].map(
    (part) => `-DENABLE_${part}=1`,
  ),
]

/** Linked for the web, the loader holds no code that reaches Node's files, processes or standard input. */
export const linkerFlags = [
  '--no-entry',
  '-sMODULARIZE',
  '-sALLOW_MEMORY_GROWTH',
  '-sTOTAL_STACK=16MB',
  '-sINITIAL_MEMORY=64MB',
  '-sFORCE_FILESYSTEM',
  '-sENVIRONMENT=web',
  '-sEXPORTED_RUNTIME_METHODS=FS,ccall',
]

function digest(...parts) {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 12)
}

/** The slow stage depends neither on the binding nor on how it is linked. */
export function libraryKey(source = 'debian') {
  return digest(source, compilerFlags, cmakeOptions)
}

export function moduleKey() {
  return digest(libraryKey(), linkerFlags, readFileSync(bindingFile, 'utf8').replaceAll('\r\n', '\n'))
}

import { app } from 'electron'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { runApp } from './app'

// Worker threads cannot start from inside the archive, so the host and all that it loads lie unpacked beside it.
const hostFile = join(app.getAppPath().replace(/\.asar$/, '.asar.unpacked'), 'dist', 'host.js')

// Not awaited: Electron becomes ready only after this module has finished.
void runApp(() => import(/* @vite-ignore */ pathToFileURL(hostFile).href), process.argv)

import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import { mkdirSync, writeFileSync } from 'node:fs'
import type { Plugin } from 'vite'

/** Notes what went into the page, for the third-party notices. */
function recordInputs(name: string): Plugin {
  return {
    name: 'record-inputs',
    buildEnd() {
      mkdirSync('out/inputs', { recursive: true })
      writeFileSync(`out/inputs/${name}.json`, JSON.stringify([...this.getModuleIds()]))
    },
  }
}

export default defineConfig({
  main: { build: { lib: { entry: 'electron/main/index.ts' } } },
  // A sandboxed preload script cannot be an ES module.
  preload: { build: { lib: { entry: 'electron/preload/index.ts', formats: ['cjs'] } } },
  renderer: {
    root: 'renderer',
    plugins: [vue(), recordInputs('page')],
    worker: { format: 'es', plugins: () => [recordInputs('page-worker')] },
    build: {
      outDir: 'out/renderer',
      minify: true,
      // `camber serve` shows the same page in other browsers than Electron's.
      target: 'es2022',
      reportCompressedSize: false,
      chunkSizeWarningLimit: Infinity,
      rolldownOptions: { input: 'renderer/index.html' },
    },
  },
})

import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vitest/config'

const SLOW = 'test/**/*.slow.test.ts'

export default defineConfig({
  plugins: [vue()],
  test: {
    testTimeout: 300_000,
    hookTimeout: 300_000,
    isolate: false,
    projects: [
      { extends: true, test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: [SLOW] } },
      { extends: true, test: { name: 'slow', include: [SLOW], testTimeout: 1_200_000, hookTimeout: 1_200_000 } },
    ],
  },
})

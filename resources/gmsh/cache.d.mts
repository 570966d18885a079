export function cacheFolder(stage: 'library' | 'module', key: string): string

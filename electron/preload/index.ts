/** All that the page can reach: one channel of bytes to the host, and the path of a file that the user dropped. */
import { contextBridge, ipcRenderer, webUtils } from 'electron'
import type { DesktopBridge } from '../host/api'
import { IPC_CHANNEL } from '../host/protocol'

contextBridge.exposeInMainWorld('camber', {
  send: (message) => ipcRenderer.send(IPC_CHANNEL, message),
  // The event stays here, since it would hand the page ipcRenderer itself.
  receive: (listener) => void ipcRenderer.on(IPC_CHANNEL, (_event, message: Uint8Array) => listener(message)),
  pathOf: (file) => webUtils.getPathForFile(file),
} satisfies DesktopBridge)

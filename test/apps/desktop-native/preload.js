const { contextBridge, ipcRenderer } = require('electron');

contextBridge.exposeInMainWorld('ipc', {
  sandboxed: process.sandboxed,
  invoke: (...args) => ipcRenderer.invoke(...args),
  print: () => window.print(),
});

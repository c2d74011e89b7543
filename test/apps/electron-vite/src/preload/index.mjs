import { contextBridge, ipcRenderer } from 'electron';

contextBridge.exposeInMainWorld('api', { choose: (title) => ipcRenderer.invoke('choose', title) });

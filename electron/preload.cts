// A sandboxed preload script must be CommonJS, and can load nothing but Electron.
const { contextBridge, ipcRenderer } = require('electron') as typeof import('electron');

const bridge: import('../core/desk/feature.ts').Bridge = {
  call: (feature, name, input) => ipcRenderer.invoke('call', feature, name, input),
  listen(feature, listener) {
    const relay = (_ipc: unknown, from: string, event: unknown) => from === feature && listener(event);
    ipcRenderer.on('event', relay);
    return () => void ipcRenderer.off('event', relay);
  },
};

contextBridge.exposeInMainWorld('chirograph', bridge);

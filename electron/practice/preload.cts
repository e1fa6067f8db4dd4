// Gives the practice phone a camera that sees the desk's window, and no other camera.
const electron = require('electron') as typeof import('electron');

electron.contextBridge.exposeInMainWorld('deskScreen', () => electron.ipcRenderer.invoke('desk-screen'));
void electron.webFrame.executeJavaScript(`(${replaceCamera.toString()})(deskScreen)`);

/** It runs in the page, so it can use nothing from this file. */
function replaceCamera(deskScreen: () => Promise<string>): void {
  const devices = navigator.mediaDevices;
  const open = devices.getUserMedia.bind(devices);
  devices.enumerateDevices = async () => [];
  devices.getUserMedia = async (wanted) => {
    if (!wanted?.video) return open(wanted);
    const mandatory = {
      chromeMediaSource: 'tab',
      chromeMediaSourceId: await deskScreen(),
      maxWidth: 1920,
      maxHeight: 1080,
    };
    return open({ video: { mandatory } as MediaTrackConstraints });
  };
}

const { app, BrowserWindow } = require('electron');

if (process.env.GRAPHICS === 'switch') app.commandLine.appendSwitch('disable-gpu-watchdog');
if (process.env.GRAPHICS === 'off') app.disableHardwareAcceleration();
app.whenReady().then(() => new BrowserWindow().loadFile('index.html'));

const { app, BrowserWindow } = require('electron');

app.whenReady().then(() => new BrowserWindow({ width: 800, height: 700 }).loadURL(process.env.START_URL));

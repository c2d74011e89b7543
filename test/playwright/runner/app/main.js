const { app, BrowserWindow } = require('electron');

const html = `<title>Counter</title>
<button data-qa="add" onclick="this.textContent++">0</button>
<input type="password" data-other="key">
<div id="box" style="width: 20px; height: 20px; background: red"></div>`;

app.whenReady().then(() => new BrowserWindow().loadURL(`data:text/html,${encodeURIComponent(html)}`));

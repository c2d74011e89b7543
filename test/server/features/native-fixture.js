const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { withApp } = require('./fixture');

/** Like `withApp`, for the app that downloads, prints and picks files. It can reach no printer. */
function withNativeApp() {
  const env = { CUPS_SERVER: path.join(os.tmpdir(), 'no-printers'), DBUS_SESSION_BUS_ADDRESS: 'disabled:' };
  return withApp({ env }, '../desktop-native/main.js');
}

/** A folder with `a.txt` and `b.txt`, which goes when the test ends. */
function files(t) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'penning é '));
  t.teardown(() => fs.rmSync(folder, { recursive: true }));
  const [a, b, fresh] = ['a.txt', 'b.txt', 'new.txt'].map((name) => path.join(folder, name));
  fs.writeFileSync(a, 'first');
  fs.writeFileSync(b, 'second');
  return { folder, a, b, fresh };
}

const lastDialog = async (app) => (await app.dialogs.seen()).at(-1);

module.exports = { withNativeApp, files, lastDialog };

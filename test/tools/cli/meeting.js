// A preload that holds a command at its first write of the state, until a second one writes or asks for its turn.
const fs = require('node:fs');
const path = require('node:path');

const { mkdirSync, renameSync } = fs;
const folder = process.env.MEETING_FOLDER;
const arrive = () => fs.writeFileSync(path.join(folder, String(process.pid)), '');

fs.mkdirSync = (made, options) => {
  if (made.endsWith('.lock')) arrive();
  return mkdirSync(made, options);
};

fs.renameSync = (from, to) => {
  arrive();
  while (fs.readdirSync(folder).length < 2) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
  renameSync(from, to);
};

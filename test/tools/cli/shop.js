const fs = require('node:fs');
const path = require('node:path');
const { appFolder, newProject } = require('./penning');

/**
 * A project of `newProject` with a copy of test/apps/cli-shop in its folder `shop`, and in addition:
 *
 *   ask(...args)    the `data` of `--json`
 *   status()        the text of the page's status line
 *   stored()        the text of all the files that the command keeps
 */
function shopProject() {
  const project = newProject();
  fs.cpSync(appFolder('cli-shop'), path.join(project.folder, 'shop'), { recursive: true });
  const ask = (...args) => project.data(args);
  const status = async () => (await ask('get', 'text', '[role=status]')).text;
  const stored = () =>
    fs
      .readdirSync(path.join(project.home, '.cache', 'penning', 'cli'), {
        recursive: true,
        withFileTypes: true,
      })
      .filter((entry) => entry.isFile())
      .map((entry) => fs.readFileSync(path.join(entry.parentPath, entry.name), 'utf8'))
      .join('\n');
  return { ...project, ask, status, stored };
}

module.exports = { shopProject };

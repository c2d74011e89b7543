const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { LIFE, watchedProject } = require('./launches');
const { CLI } = require('./penning');

/** Runs two commands so that both come to write the state at the same moment. Gives their JSON. */
function together(project, ...lines) {
  const env = { MEETING_FOLDER: fs.mkdtempSync(path.join(project.folder, 'meeting-')) };
  const start = ['-r', require.resolve('./meeting'), CLI, '--json'];
  return Promise.all(lines.map(async (line) => (await project.node([...start, ...line], { env })).json));
}

test('of two launches at the same moment one is refused, and close leaves nothing', async (t) => {
  const project = watchedProject(t);
  const results = await together(project, ['launch', LIFE], ['launch', LIFE]);
  t.deepEqual(results.map(({ error }) => error).sort(), ['invalid_command', undefined]);
  await project.data(['close']);
  t.deepEqual(await project.cleared(), []);
});

test("commands at the same moment keep each other's changes, and pass a killed one's lock", async (t) => {
  const project = watchedProject(t);
  await project.data(['launch', LIFE]);
  const [file] = project.states();
  const [, { data }] = await together(project, ['window', 'switch', '0'], ['snapshot']);
  const { page, nextRef } = JSON.parse(fs.readFileSync(file, 'utf8'));
  t.equal(typeof page, 'string');
  t.equal(nextRef, Object.keys(data.refs).length + 1);

  fs.mkdirSync(`${file}.lock`);
  await project.data(['frame', 'reset']);
  t.notOk(fs.existsSync(`${file}.lock`));

  const cache = path.join(project.home, '.cache', 'penning', 'client.v8');
  const { ino, size } = fs.statSync(cache);
  await project.data(['frame', 'reset']);
  t.equal(fs.statSync(cache).ino, ino, 'compiled code is used again');
  fs.truncateSync(cache, size >> 1);
  await project.data(['frame', 'reset']);
  t.notEqual(fs.statSync(cache).ino, ino, 'and replaced if it is damaged');
});

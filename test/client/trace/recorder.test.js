const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const test = require('tape');
const { connect, launch_electron } = require('penning');
const { expect, fixture } = require('penning/test');
const { rejection, thisLine } = require('../../support/rejection');

const appFolder = path.join(__dirname, '..', '..', 'apps', 'trace-desk');
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'penning-trace-'));
const file = path.join(scratch, 'été 1', 'trace.html');
const LIGHT = { snapshots: false, screenshots: false };
// The excerpts show this file, so what a trace must or must not hold is looked for in its rows.
const plain = (markup) =>
  markup
    .replace(/<[^>]*>/g, ' ')
    .replace(/&#(\d+);/g, (_all, code) => String.fromCharCode(code))
    .replace(/\s+/g, ' ');
let app;

function read(name) {
  const markup = fs.readFileSync(name, 'utf8');
  const rows = (markup.match(/<tr[^]*?<\/tr>/g) ?? []).map((row) => [row.includes('id="step-'), plain(row)]);
  const [steps, events] = [true, false].map((wanted) =>
    rows.filter(([isStep]) => isStep === wanted).map(([, text]) => text),
  );
  const json = /<script type="application\/json" id="data">(.*?)<\/script>/s.exec(markup)?.[1];
  return { markup, steps, timeline: events.join('\n'), data: json && JSON.parse(json) };
}
const stop = async (owner = app) => read(await owner.trace.stop({ path: file }));

test.onFinish(() => fs.rmSync(scratch, { recursive: true, force: true }));

test('Wrong use is refused, and a path that cannot be written does not lose the trace', async (t) => {
  app = await launch_electron({ app: appFolder, contained: true });
  await app.firstWindow();
  t.match((await rejection(app.trace.stop())).message, /no trace has been started/);
  t.match((await rejection(app.trace.start({ snapshot: true }))).message, /Did you mean snapshots/);
  t.match((await rejection(app.trace.start({ snapshots: 1 }))).message, /must be true or false/);
  await app.trace.start(LIGHT);
  t.match((await rejection(app.trace.start())).message, /started already/);
  await app.page.title();
  t.match((await rejection(app.trace.stop({ path: 'trace.zip' }))).message, /must be that of an HTML file/);
  t.match(
    (await rejection(app.trace.stop({ path: `${__filename}/a.html` }))).message,
    /could not be written/,
  );
  t.match((await stop()).steps.join(), /page\.title\(\)/);
});

test('Each call and each assertion is one step, with its line and its snapshots', async (t) => {
  await app.trace.start();
  await app.page.getByRole('button').click();
  const [, line] = [await expect(app.page.locator('h1')).toHaveText('Desk'), thisLine()];
  await expect(app.window.document.title).toBe('Desk');
  expect(1 + 1).toBe(2);
  await rejection(expect(app.window.document.title).toBe('Other', { timeout: 50 }));
  const { steps, markup, data } = await stop();
  t.equal(steps.length, 5);
  t.deepEqual(
    data.steps.map(({ number }) => number),
    [1, 2, 3, 4, 5],
    'earlier calls are not counted',
  );
  t.ok(steps[1].includes("expect(page.locator('h1')).toHaveText('Desk')"), steps[1]);
  t.ok(steps[1].includes(path.basename(line)), 'a locator assertion has its line');
  t.match(steps[3], /expect\(2\)\.toBe\(2\)/);
  t.match(steps[4], /toBe\('Other'.*Failed/);
  t.match(plain(markup), /const \{ steps, markup, data \}/, 'the excerpt');
  t.deepEqual(
    data.steps.map(({ before, after }) => Boolean(before && after)),
    [true, true, true, false, true],
  );
  t.match(markup, /data:image\/jpeg/);
});

test('A trace keeps more steps than a report', async (t) => {
  await app.trace.start(LIGHT);
  await Promise.all(Array.from({ length: 250 }, (_, index) => app.window.String(index)));
  t.equal((await stop()).steps.length, 250);
});

test("The timeline has all that the app did, and leaves the test's listeners alone", async (t) => {
  const heard = [];
  app.on('notification', ({ title }) => heard.push(title));
  await app.trace.start(LIGHT);
  await app.stub('shell.openExternal');
  await app.dialogs.next({ button: 'No' });
  await app.menu.click('File', 'Publish');
  await app.dialogs.next({ button: 'Yes' });
  await app.page.keyboard.press('Control+p');
  await app.page.evaluate(async () => {
    console.warn('sum', await require('electron').ipcRenderer.invoke('sum', { terms: [2, 3] }));
    await fetch('/missing');
  });
  await app.evaluate(async ({ global }) => void (await fetch(`${global.origin}/main`)));
  const { timeline } = await stop();
  for (const entry of [
    /main.* publishing/,
    /page \d+.* sum 5/,
    /invoke to main: sum\(\{ terms: \[ 2, 3 \] \}\)/,
    /reply to page \d+: sum\(5\)/,
    /Tell others\? \[Yes\] \[No\] → \{"button":"No"\}/,
    /the menu bar: File > Publish/,
    /the menu bar: Publish, by Ctrl\+P/,
    /shell\.openExternal\('notes:\/\/published'\)/,
    /Published: One note/,
    /page \d+.* GET http\S+\/missing → 404/,
    /main.* GET http\S+\/main → 200/,
  ])
    t.match(timeline, entry);
  t.doesNotMatch(timeline, /started as/, 'nothing from before the start');
  await app.dialogs.next({ button: 'No' });
  await app.menu.click('File', 'Publish');
  t.equal(heard.length, 3);
});

test('Passwords, cookies and authorization headers are nowhere in the file', async (t) => {
  await app.trace.start();
  await app.page.locator('#pin').fill('hush-typed');
  await app.page.fill('#pin', '§¶');
  await rejection(app.page.locator('#none').fill('hush-failed', { timeout: 50 }));
  await app.page
    .evaluate(async (word) => {
      const { ipcRenderer } = require('electron');
      ipcRenderer.send(
        'login',
        { user: 'ada', newPassword: `${word} it's` },
        JSON.stringify({ password: word }),
      );
      ipcRenderer.send('headers', [['Cookie', word]], new Map([['Authorization', word]]), {
        cookies: [{ value: word }],
      });
      console.log(`http://ada:${word}@127.0.0.1/`, `${word}-typed`);
      await fetch(`/in?password=${word}&next=home`, { headers: { Authorization: `Bearer ${word}` } });
    }, 'hu' + 'sh')
    .catch(t.fail);
  await app.evaluate(async ({ global }) => {
    await fetch(global.origin, { headers: { cookie: ['id=hu', 'sh'].join('') } });
  });
  const { markup, timeline, steps } = await stop();
  // The one call that passes the bare word shows it, since nothing marks it as a secret.
  t.doesNotMatch(plain(markup).replaceAll(", 'hush')", ''), /hush|from-server/);
  t.doesNotMatch(markup, /hush-|§¶/);
  t.match(timeline, /user: 'ada', newPassword: "•••"/);
  t.match(timeline, /password=•••&next=home/);
  t.match(timeline, /authorization: •••/i);
  t.match(timeline, /set-cookie: •••/);
  t.match(steps[0], /fill\(•••\)/);
});

test('Over HTTP, a trace says what it lacks and has the logs', async (t) => {
  const other = await connect({ ...app.address, transport: 'http' });
  t.teardown(() => other.close());
  await other.trace.start(LIGHT);
  await other.evaluate(() => console.log('over', 'http'));
  const { markup, timeline } = await stop(other);
  t.match(markup, /class="warn">The timeline lacks events/);
  t.match(timeline, /over http/);
});

test('Past 50 MB the oldest snapshots go, and the file says so', async (t) => {
  await app.trace.start({ screenshots: false });
  for (let round = 0; round < 7; round++) {
    await app.page.evaluate((mark) => {
      globalThis.document.body.dataset.load = String(mark).repeat(8e6);
    }, round);
  }
  await app.page.evaluate(() => delete globalThis.document.body.dataset.load);
  await app.page.title();
  const { markup, data } = await stop();
  t.ok(fs.statSync(file).size <= 50e6);
  t.ok(markup.includes('The trace passed 50 MB'));
  t.notOk(data.steps[0].after);
  t.ok(data.steps.at(-2).before);
});

test('A trace goes on through a reset and a restart, and outlasts a crash', async (t) => {
  await app.trace.start();
  await app.evaluate(() => console.log('before', 'reset'));
  await app.reset();
  await app.restart();
  await app.page.getByRole('button').click();
  const { pid } = app;
  await app.evaluate(() => console.log('before', 'crash'));
  await rejection(app.evaluate(({ process }) => process.kill(process.pid, 'SIGKILL')));
  await app.close();
  const { steps, timeline, data } = await stop();
  t.match(timeline, new RegExp(`before reset[^]*started as ${pid}[^]*before crash`));
  t.match(steps.join('\n'), /app\.reset\(\)[^]*app\.restart\(\)[^]*click\(\)[^]*Failed disconnected/);
  t.ok(data.steps.at(-1).before, 'the page as it was last seen');
});

test("A fixture traces a test from the app's start to a hang, and the test can take a part", async (t) => {
  const run = fixture({ app: appFolder, outputDir: scratch })(async ({ app, page }) => {
    await page.getByRole('button').click();
    await app.trace.start();
    await page.title();
    t.equal((await stop(app)).steps.length, 1);
    await page.waitForFunction('(() => { for (;;); })()', undefined, { timeout: 100 });
  });
  const { steps, timeline, data } = read(/Report: (.*)$/.exec((await rejection(run())).message)[1]);
  t.equal(steps.length, 3);
  t.match(timeline, /started as/);
  t.ok(data.steps[0].after);
});

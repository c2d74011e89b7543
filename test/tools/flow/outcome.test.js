const test = require('tape');
const { flow } = require('penning/flow');
const { rejection, thisLine } = require('../../support/rejection');
const { equipped } = require('./shared-flow');

/** Its first action fails, with no Electron to wait for. */
const doomed = () => flow({ electron: `${__dirname}/absent` });
const FAILED = /action \d, wait\(0\), failed/;
const fault = new Error('from the callback');
const raise = () => {
  throw fault;
};

test('a failure names its action and line, skips the rest and ends Electron', async (t) => {
  const web = equipped();
  const [heard, ran] = [[], []];
  web.catch((message, error) => heard.push([message, error]));
  const pid = await web.host(() => process.pid);
  const [line] = [thisLine(), web.submit('body')];
  const error = await rejection(web.run(() => ran.push('action')).then(() => ran.push('then')));
  t.equal(
    error.message,
    'invalid_argument: action 2, submit("body"), failed: <body> is no form, and is not in one',
  );
  t.ok(error.stack.split('\n')[1].includes(line));
  t.throws(() => process.kill(pid, 0), /ESRCH/);
  t.equal(await rejection(web.run(() => ran.push('later')).end()), error);
  t.deepEqual(ran, []);
  t.deepEqual(heard, [[error.message, error]], 'an earlier catch hears of it once');
});

test('then runs once when no action is left, and an ended flow takes no more', async (t) => {
  const web = equipped().action('goto', (_context, [url]) => `own ${url}`);
  const seen = [];
  await web
    .then((result) => seen.push(result))
    .run(() => seen.push('first'))
    .run(() => 'last');
  t.deepEqual(seen, ['first', 'last']);
  t.equal(await web.goto('x').then((result) => web.run(() => `${result}!`)), 'own x!');
  t.equal(
    await web
      .run(() => 1)
      .catch(() => 0)
      .end()
      .end()
      .then((n) => n + 1),
    2,
  );
  t.equal(seen.length, 2);
  t.match((await rejection(web.wait(0))).message, /the flow has ended. Start another with flow\(\)/);
});

test('a callback that throws fails the flow, and ends Electron', async (t) => {
  const web = equipped();
  const heard = [];
  web.catch((message) => heard.push(message));
  const pid = await web.host(() => process.pid);
  t.equal(await web.then(raise).catch((_message, error) => error), fault);
  t.throws(() => process.kill(pid, 0), /ESRCH/);
  t.deepEqual(heard, [fault.message]);
});

test('a flow whose window has closed fails at any throw level', async (t) => {
  const web = equipped({ throwLevel: 5 })
    .run(({ page }) => page.close())
    .wait('p');
  t.equal((await rejection(web)).code, 'page_gone');
});

test('a flow whose Electron dies fails at any throw level', async (t) => {
  const web = equipped({ throwLevel: 5 })
    .host(() => process.kill(process.pid, 'SIGKILL'))
    .wait('p');
  t.equal((await rejection(web)).code, 'disconnected');
});

test('disposing of a flow ends it', async (t) => {
  const web = equipped();
  const pid = await web.host(() => process.pid);
  await web[Symbol.asyncDispose]();
  t.throws(() => process.kill(pid, 0), /ESRCH/);
});

test('catch gets the message wherever it stands, and awaiting gives its result', async (t) => {
  const same = (message) => message;
  t.match(await doomed().wait(0).end().catch(same), FAILED);
  t.match(await doomed().catch(same).wait(0).end(), FAILED);
  t.match(await doomed().wait(0).catch(same).wait(0).end(), FAILED);
  t.match(await doomed().wait(0).then(raise).catch(same), FAILED);
  t.match(await doomed().then(raise).catch(same).wait(0), FAILED);
  t.match(await doomed().wait(0).catch(same).then(same), FAILED);
  t.match((await doomed().wait(0).then(raise, same)).message, FAILED);
});

test('catch runs once, also for a later failure or one that has passed', async (t) => {
  const heard = [];
  const web = doomed().catch((message) => heard.push(message));
  await web;
  await web.wait(0);
  await web.wait(0);
  t.equal(heard.length, 1);
  const failed = doomed().wait(0);
  await rejection(failed);
  t.match(await failed.catch((message) => message), FAILED);
});

test('what catch throws reaches whoever awaits it', async (t) => {
  t.equal(await rejection(doomed().wait(0).catch(raise)), fault);
  t.equal(await rejection(doomed().catch(raise).wait(0)), fault);
  const late = doomed().catch(raise);
  await late;
  t.equal(await rejection(late.wait(0)), fault);
  t.throws(() => flow().catch(), /the argument of catch must be a function/);
});

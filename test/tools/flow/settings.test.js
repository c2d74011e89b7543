const { inspect } = require('node:util');
const test = require('tape');
const { flow, LogLevels } = require('penning/flow');
const { rejection } = require('../../support/rejection');
const { equipped, logged, withFlow } = require('./shared-flow');

test('a wrong setting is refused at once', (t) => {
  t.throws(() => flow({ timout: 1 }), /a flow has no setting timout. It has: electron, /);
  t.throws(() => flow({ timeout: '5' }), /timeout must be a number of milliseconds above 0, not '5'/);
  t.throws(() => flow({ logLevel: 6 }), /logLevel must be a level from 0 to 5/);
  t.throws(() => flow({ electron: {} }), /electron must be the path of Electron's binary/);
  t.throws(() => flow({ assetsPath: __filename }), /assetsPath must be a folder that exists/);
  t.throws(() => flow(null), /the settings must be an object/);
  t.end();
});

test('an Electron that cannot start ends the flow at any throw level', async (t) => {
  const settings = { electron: `${__dirname}/absent`, throwLevel: LogLevels.None };
  const fail = async (more) =>
    t.match((await rejection(flow({ ...settings, ...more }).wait(0))).message, /absent/);
  t.match(
    (await logged(() => fail({ defaultLogger: true }))).join(),
    /^\[flow\] Critical: .*action 1, wait\(0\)/,
  );
  t.deepEqual(await logged(() => fail({ defaultLogger: true, logLevel: LogLevels.None })), []);
  t.deepEqual(await logged(() => fail({})), [], 'nothing is printed without defaultLogger');
});

test('Debug logs each action without its secrets, and a Warning ends the flow', async (t) => {
  const web = equipped({
    electron: process.env.PENNING_ELECTRON,
    defaultLogger: true,
    logLevel: LogLevels.Debug,
  });
  const lines = await logged(async () => {
    web.goto('data:text/html,<input>').type('input', 'secret').authentication('me', 'secret');
    web.run(({ log }) => (log(LogLevels.Info, 'Fine'), log(LogLevels.Warning, 'Odd')));
    t.match((await rejection(web)).message, /action 4, run\(…\), failed: Warning: Odd/);
  });
  t.equal(lines[2], '[flow] Info: type("input", …)');
  t.match(lines[3], /^\[flow\] Debug: type\("input", …\) took \d+ ms$/);
  t.ok(lines.includes('[flow] Info: Fine'));
  t.doesNotMatch(lines.join(), /secret/);
});

test('the error of a failed type holds none of the text', async (t) => {
  const text = ['hun', 'ter2'].join('');
  const error = await rejection(
    flow({ timeout: 2000 }).goto('data:text/html,<input disabled>').type('input', text),
  );
  t.match(error.message, /type\("input", …\), failed: .*(disabled|enabled)/s);
  t.match(error.message, /Waited 2\d{3} ms/);
  t.doesNotMatch(inspect(error, { depth: 9 }), /hunter2/);
});

withFlow({ timeout: 2000, tickRate: 60, typeInterval: 40, pollInterval: 30 }, (it) => {
  it('tickRate and typeInterval put pauses between actions and keys', async (t, { web, page }) => {
    const order = [];
    await web.run(() => void setTimeout(() => order.push('timer'), 30)).run(() => order.push('action'));
    t.deepEqual(order, ['timer', 'action']);
    web.goto(page(`<input onkeydown="document.title += 'k'; setTimeout(() => (document.title += '.'))">`));
    t.equal(await web.type('input', 'abc').text('title'), 'k.k.k.');
  });

  it('with pollInterval, wait finds a late element and gives up at the timeout', async (t, {
    web,
    failure,
  }) => {
    const add = () => void setTimeout(() => (document.body.innerHTML = '<p>Late</p>'), 300);
    t.equal(await web.client(add).wait('p').text('p'), 'Late');
    t.match(
      await failure(web.wait('#absent')),
      /timeout: action \d+, wait\("#absent"\), failed: .*2,?000 ms/,
    );
  });

  it('timeout ends an own action, but not a wait for a time', async (t, { web, failure }) => {
    t.match(
      await failure(web.run(() => new Promise(() => {}))),
      /did not finish in 2000 ms. Raise the setting timeout/,
    );
    t.equal(await failure(web.wait(2100)), '');
  });

  it('timeout ends a click whose server never answers, and the flow can go on', async (t, {
    web,
    page,
    failure,
  }) => {
    web.goto(page('<a href="/new?hang=1">Go</a>'));
    t.match(await failure(web.click('a')), /timeout: .*click\("a"\), failed: .*did not (finish )?load/);
    t.equal(await web.goto(page('<h1>On</h1>')).text('h1'), 'On');
  });

  it('a password in an address is not shown', async (t, { web, page, failure }) => {
    const said = await failure(web.goto(page('', { drop: 1 }).replace('//', '//me:hunter2@')));
    t.match(said, /could not load/);
    t.doesNotMatch(said, /hunter2/);
  });

  it('by default only errors are logged', async (t, { web, failure }) => {
    const both = ({ log }) => (log(LogLevels.Warning, 'Odd'), log(LogLevels.Error, 'Bad'));
    t.equal(await failure(web.run(both)), '[flow] Error: Bad');
  });
});

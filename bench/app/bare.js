// The floor of the suites: the app sends itself the TodoMVC scenario's input over the bare protocol, BENCH_TESTS
// times. There is no test process, and no locator, check, pacing, log or trace. A list that stays wrong ends it with 1.
const { once } = require('node:events');
const { app, session } = require('electron');
require('./main');

const ENTER = { key: 'Enter', code: 'Enter', windowsVirtualKeyCode: 13 };
const [MILK, CREAM, HELLO, DOG] = ['Buy milk', 'Crème brûlée 🍮', 'Say "hi" <b>now</b>', 'Walk the dog'];
const element = (selector) => `document.querySelector(${JSON.stringify(selector)})`;

async function scenario(send) {
  async function until(expression) {
    const poll = `new Promise(function look(found) { const value = ${expression}; value ? found(value) : setTimeout(look, 1, found) })`;
    const reply = await send('Runtime.evaluate', {
      expression: poll,
      awaitPromise: true,
      returnByValue: true,
    });
    if (reply.exceptionDetails) throw new Error(`${expression} threw`);
    return reply.result.value;
  }
  const shown = (...titles) =>
    until(
      `[...document.querySelectorAll('#todo-list li:not(.hidden) label')].map((label) => label.textContent).join() === ${JSON.stringify(titles.join())}`,
    );
  async function enter(selector, text) {
    await until(`(${element(selector)}.focus(), ${element(selector)}.select(), true)`);
    await send('Input.insertText', { text });
    await send('Input.dispatchKeyEvent', { type: 'keyDown', text: '\r', ...ENTER });
    await send('Input.dispatchKeyEvent', { type: 'keyUp', ...ENTER });
  }
  async function click(selector, count = 1) {
    const box = await until(`${element(selector)}?.getBoundingClientRect().toJSON()`);
    const at = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    await send('Input.dispatchMouseEvent', { type: 'mouseMoved', ...at });
    for (let clickCount = 1; clickCount <= count; clickCount++)
      for (const type of ['mousePressed', 'mouseReleased'])
        await send('Input.dispatchMouseEvent', { type, ...at, button: 'left', clickCount });
  }

  await until("performance.getEntriesByName('first-contentful-paint').length");
  const added = [];
  for (const title of [MILK, CREAM, HELLO]) {
    await enter('#new-todo', title);
    added.push(title);
    await shown(...added);
  }
  await click('#todo-list .toggle');
  await until(`${element('#clear-completed')}?.offsetWidth`);
  await click('#todo-list li:nth-child(2) label', 2);
  await enter('.editing .edit', DOG);
  await shown(MILK, DOG, HELLO);
  for (const [target, ...titles] of [
    ['[href="#/active"]', DOG, HELLO],
    ['[href="#/completed"]', MILK],
    ['[href="#/"]', MILK, DOG, HELLO],
    ['#clear-completed', DOG, HELLO],
  ]) {
    await click(target);
    await shown(...titles);
  }
}

async function run() {
  const [, contents] = await once(app, 'web-contents-created');
  await once(contents, 'did-finish-load');
  contents.debugger.attach();
  const send = (method, params) => contents.debugger.sendCommand(method, params);
  // With the overlay, a mouse move does not wait for a frame.
  await Promise.all([send('DOM.enable'), send('Overlay.enable')]);
  await scenario(send);
  for (let done = 1; done < Number(process.env.BENCH_TESTS); done++) {
    await contents.loadURL('about:blank');
    await session.defaultSession.clearStorageData();
    await contents.loadURL(process.env.BENCH_URL);
    await scenario(send);
  }
}

function fail(error) {
  console.error(error);
  app.exit(1);
}

setTimeout(fail, 60_000, 'the scenario did not end');
run().then(() => app.quit(), fail);

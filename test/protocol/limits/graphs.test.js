const test = require('tape');
const { inspect } = require('node:util');
const { launch_electron } = require('penning');
const { sandboxedApp } = require('../../chain/conformance/driven');
const { bundled } = require('../../page/foreign/bundled');

const sizeOf = (value) => inspect(value, { depth: null, maxArrayLength: null }).length;

test('what links to a whole app arrives small', async (t) => {
  const site = await bundled('react', ['form.mjs'])();
  t.teardown(() => site.close());
  const app = await launch_electron({ app: sandboxedApp });
  t.teardown(() => app.close());
  await app.page.goto(site.origin);
  const form = app.window.document.querySelector('form');
  await form._until();
  const fiber = form._run((node) => node[Object.keys(node).find((key) => key.startsWith('__reactFiber'))]);

  t.equal((await app.window.document.body).description, '<body>');
  t.equal((await fiber).description, 'FiberNode');
  const graphs = {
    'the window': app.window.window,
    "a fiber's props": fiber.memoizedProps,
    "a component's hooks": fiber.return.memoizedState,
    "React's root": fiber.return.return.stateNode,
    "Electron's app": app.main.app,
    'its windows': app.main.BrowserWindow.getAllWindows(),
    'their contents': app.main.webContents.getAllWebContents(),
    "main's process": app.main.process,
    "main's global": app.main.global,
  };
  for (const [name, chain] of Object.entries(graphs)) {
    const size = sizeOf(await chain._get());
    t.ok(size < 50_000, `${name} prints in ${size} characters`);
  }
});

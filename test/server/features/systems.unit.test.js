require('tsx/cjs');
const test = require('tape');
const { layoutKey, MODIFIER_BITS } = require('../../../src/driver/input/devices/keys.ts');
const { editingCommands } = require('../../../src/driver/input/devices/mac-commands.ts');
const { itemForKey } = require('../../../src/server/features/menus/accelerators.ts');
const { systemAction } = require('../../../src/server/features/menus/mac-roles.ts');
const { isAsyncClipboard } = require('../../../src/server/features/stubs/returns-promise.ts');

test('only macOS sends editing commands with a key', async (t) => {
  const { Shift, Meta, Control, Alt } = MODIFIER_BITS;
  for (const [code, modifiers, commands] of [
    ['ArrowLeft', Shift | Meta, ['moveToLeftEndOfLineAndModifySelection']],
    ['Backspace', Meta, ['deleteToBeginningOfLine']],
    ['KeyA', Control, ['moveToBeginningOfParagraph']],
    ['ArrowUp', Alt, ['moveBackward', 'moveToBeginningOfParagraph']],
    ['KeyA', 0, undefined],
  ]) {
    t.deepEqual(editingCommands(code, modifiers, 'darwin'), commands);
    t.equal(editingCommands(code, modifiers, 'win32'), undefined);
  }
});

test('a role of macOS is carried out, left to Electron or refused', async (t) => {
  const calls = [];
  const spies = (...names) => Object.fromEntries(names.map((name) => [name, () => calls.push(name)]));
  const on = {
    app: spies('showAboutPanel', 'hide'),
    window: {
      ...spies('maximize', 'minimize'),
      maximizable: true,
      minimizable: false,
      isMaximized: () => false,
    },
    contents: spies('selectAll'),
  };
  for (const role of ['about', 'hide', 'zoom', 'minimize', 'selectAll']) systemAction(role, 'darwin')(on);
  t.deepEqual(calls, ['showAboutPanel', 'hide', 'maximize', 'selectAll']);
  for (const role of ['reload', 'help', undefined]) t.equal(systemAction(role, 'darwin'), undefined);
  for (const role of ['about', 'front']) t.equal(systemAction(role, 'linux'), undefined);
  t.throws(() => systemAction('hideOthers', 'darwin'), /macOS itself carries out the role "hideOthers"/);
});

test('each system follows its own flag for an accelerator', async (t) => {
  const fires = (flags) => {
    const menu = { items: [{ enabled: true, visible: true, accelerator: 'F5', ...flags }] };
    return ['darwin', 'win32'].map((system) => Boolean(itemForKey(menu, layoutKey('F5'), 0, system)));
  };
  t.deepEqual(fires({ registerAccelerator: false }), [true, false]);
  t.deepEqual(fires({ visible: false }), [true, true]);
  t.deepEqual(fires({ acceleratorWorksWhenHidden: false }), [true, true]);
  t.deepEqual(fires({ visible: false, acceleratorWorksWhenHidden: false }), [false, true]);
});

test("the clipboard's functions return promises from Electron 44", async (t) => {
  const clipboard = { selection: {} };
  for (const [holder, key, version, expected] of [
    [clipboard, 'readText', '44.0.0-beta.6', true],
    [clipboard.selection, 'has', '45.8.2', true],
    [clipboard, 'readText', '43.4.1', false],
    [clipboard, 'clear', '45.8.2', false],
    [new Set(), 'has', '45.8.2', false],
  ])
    t.equal(isAsyncClipboard(holder, key, { clipboard }, version), expected, `${key} on ${version}`);
});

const { rejection } = require('../../../support/rejection');

module.exports = (check) => {
  check('press sends keys and chords', async (t, { show, seen, $ }) => {
    // Unless the page takes it, Control++ reaches Electron's default menu, and zooms the later cases in.
    await show(
      `<input onkeydown="note([event.key, event.code, event.ctrlKey].join()); return !event.ctrlKey">`,
    );
    for (const key of ['a', 'Shift+KeyB', 'Control++', 'F2']) await $('input').press(key);
    t.deepEqual(await seen(), [
      'a,KeyA,false',
      'Shift,ShiftLeft,false',
      'B,KeyB,false',
      'Control,ControlLeft,true',
      '+,Equal,true',
      'F2,F2,false',
    ]);
    t.equal(await $('input').inputValue(), 'aB');
    t.match((await rejection($('input').press('Entr'))).message, /no key "Entr". Did you mean Enter/);
  });

  check('keys edit, move the focus and submit', async (t, { page, show, seen, $ }) => {
    await show(
      `<form onsubmit="note(a.value + '|' + b.value); return false"><input id=a value=old><input id=b><button>Go</button></form>`,
    );
    await $('#a').press('ControlOrMeta+A');
    await page.keyboard.type('Né 日本😀!x');
    for (const key of ['Backspace', 'Tab']) await page.keyboard.press(key);
    await page.keyboard.insertText('abc');
    await page.keyboard.down('Shift');
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.up('Shift');
    await page.keyboard.press('z');
    await page.keyboard.press('Enter');
    t.deepEqual(await seen(), ['Né 日本😀!|abz']);
  });

  check('a key held on the keyboard outlasts a click that names it', async (t, { page, show, seen, $ }) => {
    await show(`<button onclick="note(event.shiftKey)">Go</button>`);
    await page.keyboard.down('Shift');
    await $('button').click({ modifiers: ['Shift'] });
    await $('button').click();
    await page.keyboard.up('Shift');
    await $('button').click();
    t.deepEqual(await seen(), [true, true, false]);
  });

  check('the mouse moves in steps, presses and clicks in CSS pixels', async (t, { page, show, seen }) => {
    await show(`<script>onmousedown = onmouseup = ondblclick = (e) => note([e.type, e.x, e.y].join());
      onmousemove = (e) => e.buttons && note(e.x)</script>`);
    await page.mouse.move(20, 20);
    await page.mouse.down();
    await page.mouse.move(80, 20, { steps: 3 });
    await page.mouse.up();
    t.deepEqual([...new Set(await seen())], ['mousedown,20,20', 40, 60, 80, 'mouseup,80,20']);
    await page.mouse.dblclick(10, 30);
    t.equal((await seen()).at(-1), 'dblclick,10,30');
  });

  check('the wheel scrolls what is under the mouse', async (t, { page, show, seen, zoom, $ }) => {
    await show(
      `<div style="height:100px;overflow:auto" onwheel="note(event.deltaY)"><p style="height:900px"></div>`,
    );
    await $('div').hover();
    await page.mouse.wheel(0, 120);
    await $('div').element.scrollTop._until(120 / zoom);
    t.deepEqual(await seen(), [120]);
  });
};

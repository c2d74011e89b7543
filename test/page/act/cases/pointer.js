const { rejection } = require('../../../support/rejection');

const PAD = 'position:absolute;left:40px;top:30px;width:100px;height:60px';

module.exports = (check) => {
  check('a click is the trusted events of a real one, in order', async (t, { show, seen, $ }) => {
    const types = ['mousemove', 'pointerdown', 'mousedown', 'focus', 'pointerup', 'mouseup', 'click'];
    await show(`<button ${types.map((type) => `on${type}="note(event.type)"`).join(' ')}>Go</button>`);
    await $('button').click();
    t.deepEqual([...new Set(await seen())], types);
  });

  check('a click takes a button, modifiers and a position', async (t, { show, seen, $ }) => {
    await show(`<p style="${PAD};margin:0" oncontextmenu="return false"
      onmouseup="note([event.button, event.shiftKey, event.altKey, event.offsetX, event.offsetY].join())">`);
    await $('p').click({ button: 'right' });
    await $('p').click({ button: 'middle', position: { x: 10, y: 20 } });
    await $('p').click({ modifiers: ['Shift', 'Alt'] });
    await $('p').click();
    await $('p').click({ trial: true });
    t.deepEqual(await seen(), [
      '2,false,false,50,30',
      '1,false,false,10,20',
      '0,true,true,50,30',
      '0,false,false,50,30',
    ]);
  });

  check('dblclick and clickCount count their clicks', async (t, { show, seen, $ }) => {
    await show(`<button onclick="note(event.detail)" ondblclick="note('double')">Go</button>`);
    await $('button').dblclick();
    t.deepEqual(await seen(), [1, 2, 'double']);
    await $('button').click({ clickCount: 3, delay: 1 });
    t.deepEqual(await seen(), [1, 2, 'double', 3]);
  });

  check("a click's modifiers take the place of held keys", async (t, { page, show, seen, $ }) => {
    await show(`<button onclick="note([event.altKey, event.shiftKey].join())">Go</button>`);
    await page.keyboard.down('Alt');
    for (const modifiers of [['Shift'], [], undefined]) await $('button').click({ modifiers });
    await page.keyboard.up('Alt');
    t.deepEqual(await seen(), ['false,true', 'false,false', 'true,false']);
  });

  check('hover opens a menu that is made of CSS', async (t, { show, seen, $ }) => {
    await show(`<style>a{display:none} nav:hover a{display:block}</style>
      <nav style="margin-top:300px" onmouseenter="note('enter')">File<a onclick="note('open')">Open</a></nav>`);
    await $('nav').hover();
    await $('a').click();
    t.deepEqual(await seen(), ['enter', 'open']);
  });

  check('bad options are refused by name', async (t, { $ }) => {
    t.match((await rejection($('p').click({ button: 'top' }))).message, /invalid_argument.*button.*left/s);
    t.match((await rejection($('p').click({ position: { x: 1 } }))).message, /invalid_argument.*position/s);
    t.match((await rejection($('p').click({ clickCount: 1.5 }))).message, /clickCount.*whole number/s);
  });

  const HTML_DRAG = `<div id=from draggable=true style="${PAD}" ondragend="note('end')"
      ondragstart="event.dataTransfer.setData('text/plain', 'cargo'); note('start')">From</div>
    <div id=to style="${PAD};top:2000px" ondragover="return false"
      ondrop="note(event.dataTransfer.getData('text/plain')); return false">To</div>`;

  check(
    'dragTo carries HTML drag data to a target that is out of view',
    async (t, { page, show, seen, $ }) => {
      await show(HTML_DRAG);
      for (let round = 0; round < 2; round++) {
        await $('#from').dragTo($('#to'));
        await page.window.seen.length._until(3);
        t.deepEqual(await seen(), ['start', 'cargo', 'end']);
      }
    },
  );

  const MOUSE_DRAG = `<body style="height:3000px;user-select:none"><div id=to style="${PAD};left:300px;top:350px"></div>
    <div id=from style="${PAD}" onmousedown="note('down')"></div><button onclick="note('click')">Go</button>
    <script>
      onmousemove = (e) => e.buttons && Object.assign(from.style, { left: e.pageX - 50 + 'px', top: e.pageY - 30 + 'px' });
      from.onmouseup = (e) => note('up ' + [e.pageX, e.pageY, scrollY]);
    </script>`;

  check('dragTo moves what follows the mouse, and does not scroll for it', async (t, { show, seen, $ }) => {
    await show(MOUSE_DRAG);
    await $('#from').dragTo($('#to'), { targetPosition: { x: 10, y: 10 } });
    t.deepEqual(await seen(), ['down', 'up 310,360,0']);
  });

  check('another action waits for a drag to end', async (t, { page, show, seen, $ }) => {
    await show(MOUSE_DRAG);
    const drag = $('#from').dragTo($('#to'));
    await page.window.seen.length._until();
    await Promise.all([drag, $('button').click()]);
    t.deepEqual(await seen(), ['down', 'up 350,380,0', 'click']);
  });

  check('a drag to nothing presses no button', async (t, { show, seen, $ }) => {
    await show(MOUSE_DRAG);
    t.equal((await rejection($('#from').dragTo($('#none'), { timeout: 300 }))).code, 'element_not_found');
    t.deepEqual(await seen(), []);
  });
};

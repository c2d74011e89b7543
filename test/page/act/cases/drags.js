const { rejection } = require('../../../support/rejection');

const BOX = 'position:absolute;width:100px;height:60px;margin:0;user-select:none';
const CARD = `<p id=card draggable=true style="${BOX}" ondragend="note('end')">Card</p>`;
const bin = (more = '') =>
  `<p id=bin style="${BOX};top:200px" ondragover="return false" ondrop="note('drop')" ${more}>Bin</p>`;
const veil = (more = '') => `<div id=veil hidden style="position:fixed;inset:150px 0 0" ${more}></div>`;

module.exports = (check) => {
  for (const [how, after] of [
    ['slides its rows', `row.animate({ translate: ['0 40px', '0 0'] }, 300)`],
    ['moves its rows at once', ''],
  ]) {
    check(`dragTo meets only its target in a list that ${how}`, async (t, { show, seen, $ }) => {
      const rows = [...'abcd'].map(
        (id) => `<p id=${id} draggable=true style="margin:0;height:40px">${id}</p>`,
      );
      await show(`<div id=list>${rows.join('')}</div><script>
        list.ondragover = (event) => {
          event.preventDefault();
          const row = event.target;
          if (row === a || row === list || row.getAnimations().length) return;
          note(row.id);
          row.after(a);
          ${after};
        };
      </script>`);
      await $('#a').dragTo($('#d'));
      t.deepEqual([await seen(), await $('#list').textContent()], [['d'], 'bcda']);
    });
  }

  check('dragTo waits for a target that the drag slides into view', async (t, { page, show, seen, $ }) => {
    await show(`${CARD}${bin('hidden')}<script>
      card.ondragstart = () => { bin.hidden = false; slide = bin.animate({ translate: ['300px', '0'] }, 400) };
      bin.ondrop = () => note(slide.playState);
    </script>`);
    await $('#card').dragTo($('#bin'));
    await page.window.seen.length._until(2);
    t.deepEqual(await seen(), ['finished', 'end']);
  });

  for (const [how, html] of Object.entries({
    'steps aside once': bin(`ondragenter="style.left = '300px'"`),
    'shows a drop zone over itself':
      bin('ondragenter="veil.hidden = false"') + veil(`ondragover="return false" ondrop="note('drop')"`),
  })) {
    check(`dragTo drops on a target that ${how}`, async (t, { page, show, seen, $ }) => {
      await show(CARD + html);
      await $('#card').dragTo($('#bin'));
      await page.window.seen.length._until(2);
      t.deepEqual(await seen(), ['drop', 'end']);
    });
  }

  for (const [when, html] of Object.entries({
    'as the drag starts': `${bin()}${veil(`ondragover="return false" ondrop="note('veil')"`)}
      <script>card.ondragstart = () => void (veil.hidden = false)</script>`,
    'as the drag arrives': bin('ondragenter="veil.hidden = false"') + veil(),
  })) {
    check(
      `dragTo fails, and drops nothing, if its target is covered ${when}`,
      async (t, { page, show, seen, $ }) => {
        await show(CARD + html);
        await $('#card').hover();
        t.match(
          (await rejection($('#card').dragTo($('#bin'), { timeout: 1500 }))).message,
          /covered by <div id="veil"/,
        );
        await page.window.seen.length._until();
        t.deepEqual(await seen(), ['end']);
      },
    );
  }

  check(
    'dragTo looks through a ghost, and gives the page a frame to follow it',
    async (t, { show, seen, $ }) => {
      await show(`<p id=card style="${BOX}"></p><p id=bin style="${BOX};top:60px"></p><script>
      const ghost = document.createElement('div');
      const follow = ({ x, y }) => {
        ghost.style = 'position:fixed;width:200px;height:200px;translate:-50% -50%;left:' + x + 'px;top:' + y + 'px';
        document.body.append(ghost);
      };
      onmousemove = (event) => event.buttons && requestAnimationFrame(() => follow(event));
      onmouseup = () => note(ghost.style.top);
    </script>`);
      await $('#card').dragTo($('#bin'));
      t.deepEqual(await seen(), ['90px']);
    },
  );
};

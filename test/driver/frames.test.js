const { titles, withPlainApp } = require('../support/page-apps');
const { rejection } = require('../support/rejection');

const iframe = (name, url) => `<iframe name="${name}" src="${url}"></iframe>`;
const never = () => new Promise(() => {});

withPlainApp((test) => {
  test('frames lists nested and cross-origin frames, parents first', async (t, { open, near, far }) => {
    const inner = iframe('back', near('Back')) + iframe('deep', far('Deep'));
    const body = iframe('far', far('Far', { body: inner })) + iframe('near', near('Near'));
    const page = await open(near('Top', { body }));
    const processes = await page.browserWindow.webContents.mainFrame.framesInSubtree.map((f) => f.processId);
    t.equal(new Set(processes).size, 2, 'the two sites are in two processes');
    for (const moment of ['at first', 'after a reload']) {
      const frames = await page.frames();
      t.deepEqual(
        frames.map((frame) => frame.name()),
        ['', 'far', 'back', 'deep', 'near'],
        moment,
      );
      t.deepEqual(await titles(frames), ['Top', 'Far', 'Back', 'Deep', 'Near']);
      t.equal(await frames[3].window.location.hostname, 'localhost');
      t.equal(await frames[2].url(), near('Back'));
      await page.reload();
    }
  });

  test('blank, srcdoc and sandboxed frames take calls', async (t, { open, near }) => {
    const body = `<iframe></iframe><iframe srcdoc="<title>Inline</title>"></iframe>
      <iframe sandbox="allow-scripts" src="${near('Boxed')}"></iframe>
      <iframe sandbox src="${near('Scriptless')}"></iframe>`;
    const page = await open(near('Top', { body }));
    t.deepEqual(await titles(page.frames()), ['Top', '', 'Inline', 'Boxed', 'Scriptless']);
  });

  test('a frame stays itself as it moves between processes', async (t, { open, near, far }) => {
    const page = await open(near('Top', { body: iframe('child', near('Start')) }));
    const [, frame] = await page.frames();
    for (const [site, title] of [
      [far, 'Away'],
      [far, 'Further'],
      [near, 'Back'],
      [far, 'Again'],
    ]) {
      const pending = rejection(frame.evaluate(never));
      await frame.window.location.assign(site(title));
      t.equal(await frame.title(), title);
      t.match((await pending).message, /^page_gone: .*navigated/);
    }
    t.deepEqual(await titles(page.frames()), ['Top', 'Again']);
  });

  test('calls and kept objects outlive the coming of cross-origin frames', async (t, setting) => {
    const { open, near, far } = setting;
    const page = await open(near('Top', { body: iframe('first', far('First')) }));
    const frames = await page.frames();
    const bodies = await Promise.all(frames.map((frame) => frame.window.document.body._keep()));
    const waiting = frames.map((frame) =>
      frame.evaluate(() => new Promise((done) => (window.finish = done))),
    );
    const count = () => Promise.resolve((window.runs = (window.runs ?? 0) + 1));
    const runs = [];
    for (let round = 0; round < 3; round++) {
      let loading = true;
      const added = page.evaluate((src) => {
        const element = Object.assign(document.createElement('iframe'), { src });
        return new Promise((resolve) => (document.body.appendChild(element).onload = () => resolve()));
      }, far('Added'));
      const ended = added.finally(() => (loading = false));
      while (loading) runs.push(await Promise.all(frames.map((frame) => frame.evaluate(count))));
      await ended;
    }
    t.deepEqual(
      runs.filter(([top, child], index) => top !== index + 1 || child !== top),
      [],
      'each call ran once',
    );
    for (const frame of frames) await frame.window.finish('done');
    t.deepEqual(await Promise.all(waiting), ['done', 'done']);
    t.deepEqual(await Promise.all(bodies.map((body) => body.tagName)), ['BODY', 'BODY']);
    t.deepEqual(await titles(page.frames()), ['Top', 'First', 'Added', 'Added', 'Added']);
  });

  test('a removed frame fails its calls', async (t, { open, near, far }) => {
    const page = await open(near('Top', { body: iframe('a', near('Near')) + iframe('b', far('Far')) }));
    for (const frame of (await page.frames()).slice(1)) {
      const pending = rejection(frame.evaluate(never));
      await frame.title();
      await page.window.document.querySelector('iframe').remove();
      t.match((await pending).message, /^page_gone: .*removed/);
      t.match((await rejection(frame.title())).message, /^page_gone: .*removed/);
    }
    t.deepEqual(await titles(page.frames()), ['Top']);
  });

  test('the frames of the last document go with it', async (t, { open, near, far }) => {
    const body = iframe('a', near('Near')) + iframe('b', far('Far'));
    const page = await open(near('Top', { body }));
    const frames = await page.frames();
    await page.goto(far('Next'));
    t.deepEqual(await titles(page.frames()), ['Next']);
    t.equal(await frames[0].title(), 'Next');
    for (const frame of frames.slice(1)) t.equal((await rejection(frame.title())).code, 'page_gone');
  });

  test('a chain of another frame is refused as an argument', async (t, { open, near }) => {
    const page = await open(near('Top', { body: iframe('a', near('Child')) }));
    const [, frame] = await page.frames();
    const error = await rejection(page.window.String(frame.window.document.title));
    t.match(error.message, /^invalid_argument: .*another page or frame/);
  });
});

const { once } = require('node:events');
const fs = require('node:fs');
const http = require('node:http');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const test = require('tape');
const { connect } = require('penning');
const { appFolder } = require('../cli/penning');
const { startChromium } = require('../../support/chromium');
const { specProject, specWith } = require('./report-project');

const marked = (place) => `</pre><i id=injected>${place}</i>&amp;`;
const project = specProject({});
const requests = [];
const server = http.createServer((request, response) => {
  requests.push(request.url);
  if (request.url !== '/owner/project/') return response.writeHead(404).end();
  response.writeHead(200, { 'content-type': 'text/html' }).end(project.read('report/index.html'));
});
let site, chromium, browser;

test('a run in both runtimes with a failed app writes a report that names no path of the machine', async (t) => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  site = `http://127.0.0.1:${server.address().port}`;
  const features = [marked('feature'), 'feature.md', `${site}/issue?a="b"`, 'javascript:alert(1)'];
  project.write(
    'feature.md',
    `**Bold** ${marked('markdown')}\n\n<script>alert(1)</script>\n\n[script](javascript:alert(1)) [near](other.md) [far](${site}/far) ![picture](${site}/picture.png)`,
  );
  project.write(
    'a.spec.js',
    specWith(`console.log(${JSON.stringify(`\x1b[31m${marked('output')}`)});
scenario(${JSON.stringify(marked('name'))}, ${JSON.stringify({ features })}, Given.value('${marked('step')}'), Then.is(1));
scenario('holds', Given.value(__filename));`),
  );
  project.write(
    'app.node.spec.js',
    `import { launch_electron } from 'penning';
import { steps } from 'penning/spec';
const { Given, check } = steps({ given: { app: () => launch_electron({ cwd: ${JSON.stringify(appFolder('docs-todos'))} }) } });
check('with a picture', Given.app(), () => { console.log(import.meta.url, __dirname); throw new Error('${marked('message')} in ' + __filename); });`,
  );
  await project.run(['spec', project.folder, '--runtime', 'both', '--report', project.at('report')]);
  t.deepEqual(project.results().totals, { passed: 2, failed: 3, skipped: 0 });
  for (const name of ['index.html', 'results.json', 'fix-prompt.md'])
    t.doesNotMatch(project.read(`report/${name}`), /penning-(cli|spec)-|\.\.\//, name);
  t.equal(project.results().files[2].output, './app.node.spec.js .\n');
  const { screenshot } = project.results().files[2].tests[0];
  t.ok(fs.existsSync(path.join(project.at('report'), screenshot)), 'the picture is beside results.json');
  t.ok(project.read('report/fix-prompt.md').includes(`Screenshot: \`report/${screenshot}\``));
  chromium = await startChromium();
  browser = await connect({ devtools: chromium.port });
});

async function checkPage(t, address) {
  await browser.page.goto(address);
  await browser.window.document.readyState._until('complete');
  const seen = await browser.page.evaluate(() => {
    const all = (selector) => [...document.querySelectorAll(selector)];
    return {
      text: document.body.textContent,
      injected: all('#injected, script').length,
      bold: all('.markdown strong').map((each) => each.textContent),
      links: all('a[href]:not([href^="#"])').map((link) => link.getAttribute('href')),
      anchors: all('a[href^="#"]').every((link) => document.querySelector(link.hash)),
      pictures: all('img').map((image) => image.naturalWidth > 99),
      runs: all('#feature-0 .scenario').map((each) => [
        each.querySelector('.runtime').textContent,
        each.open,
      ]),
    };
  });
  for (const place of ['feature', 'markdown', 'output', 'name', 'step', 'message'])
    t.ok(seen.text.includes(`</pre><i id=injected>${place}</i>&`), `the ${place} is text`);
  t.notOk(seen.text.includes('[31m'), 'colour codes are left out');
  t.deepEqual(
    { ...seen, text: '' },
    {
      text: '',
      injected: 0,
      bold: ['Bold'],
      links: [`${site}/far`, `${site}/picture.png`, `${site}/issue?a="b"`],
      anchors: true,
      pictures: [true],
      runs: [
        ['node', true],
        ['web', true],
      ],
    },
  );
}

test("the page works from disk, and users' text stays text", (t) =>
  checkPage(t, pathToFileURL(project.at('report/index.html')).href));

test('the page works below the root of a site, and no address was ever fetched', async (t) => {
  await checkPage(t, `${site}/owner/project/`);
  t.deepEqual(
    requests.filter((url) => url !== '/favicon.ico'),
    ['/owner/project/'],
  );
});

test('the next report removes the pictures of this one', async (t) => {
  await project.run(['spec', 'a.spec.js', '--grep', 'holds', '--report', 'report']);
  t.deepEqual(fs.readdirSync(project.at('report')).sort(), ['index.html', 'results.json']);
});

test.onFinish(async () => {
  server.close();
  await browser?.close();
  await chromium?.stop();
});

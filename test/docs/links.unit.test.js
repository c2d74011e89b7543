const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');

const checkout = path.join(__dirname, '..', '..');
const pages = fs.readdirSync(path.join(checkout, 'docs')).filter((name) => name.endsWith('.md'));
const prose = (file) => fs.readFileSync(file, 'utf8').replace(/^```[^]*?^```/gm, '');
const anchor = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .trim()
    .replaceAll(' ', '-');

function leadsSomewhere(from, link) {
  const [name, section] = link.split('#');
  const file = name ? path.resolve(path.dirname(from), name) : from;
  if (!fs.existsSync(file)) return false;
  return !section || (prose(file).match(/^#+ .*/gm) ?? []).map(anchor).includes(section);
}

test('the README links to every page of the docs', (t) => {
  const readme = prose(path.join(checkout, 'README.md'));
  t.deepEqual(
    pages.filter((name) => !readme.includes(`(docs/${name})`)),
    [],
  );
  t.end();
});

test('every relative link leads to a file, and to a heading in it', (t) => {
  for (const page of ['README.md', ...pages.map((name) => `docs/${name}`)]) {
    const file = path.join(checkout, page);
    const links = [...prose(file).matchAll(/\]\((?!\w+:)([^)\s]+)\)/g)].map((match) => match[1]);
    t.deepEqual(
      links.filter((link) => !leadsSomewhere(file, link)),
      [],
      page,
    );
  }
  t.end();
});

test('every path of the repository that the docs for contributors name exists', (t) => {
  for (const page of ['CONTRIBUTING.md', 'docs/architecture.md', 'docs/performance.md']) {
    const paths = prose(path.join(checkout, page)).match(
      /(?<=`)(src|test|scripts|bench|examples)\/[\w./-]+(?=`)/g,
    );
    t.deepEqual(
      paths.filter((name) => !fs.existsSync(path.join(checkout, name))),
      [],
      page,
    );
  }
  t.end();
});

const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { globSync } = require('tinyglobby');
const { brokenLinks, prose } = require('../support/doc-links');

const checkout = path.join(__dirname, '..', '..');
const pages = fs.readdirSync(path.join(checkout, 'docs')).filter((name) => name.endsWith('.md'));

test('the index links to every page of the docs', (t) => {
  const index = prose(path.join(checkout, 'docs', 'README.md'));
  t.deepEqual(
    pages.filter((name) => name !== 'README.md' && !index.includes(`(${name})`)),
    [],
  );
  t.end();
});

test('every relative link leads to a file, and to a heading in it', (t) => {
  for (const page of globSync(['*.md', 'docs/*.md', 'examples/*/*.md'], { cwd: checkout })) {
    t.deepEqual(brokenLinks(path.join(checkout, page)), [], page);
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

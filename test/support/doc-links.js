const fs = require('node:fs');
const path = require('node:path');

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

/** The relative links of a Markdown file that lead to no file, or to no heading in it. */
function brokenLinks(file) {
  const links = [...prose(file).matchAll(/\]\((?!\w+:)([^)\s]+)\)/g)].map((match) => match[1]);
  return links.filter((link) => !leadsSomewhere(file, link));
}

module.exports = { brokenLinks, prose };

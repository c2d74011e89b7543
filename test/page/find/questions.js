// Makers of questions for meanings.test.js. Each question has a `title` for the test's output.
const role = (name, options) => Object.assign((p) => p.getByRole(name, options), { title: [name, options] });
const named = (kind, ...names) => names.map((name) => role(kind, { name, exact: true }));
const each = (values, ask) =>
  values.map((value) => Object.assign((p) => ask(p, value), { title: [ask, value] }));
const ofAll = (css, method) =>
  Object.assign(async (p) => Promise.all((await p.locator(css).all()).map((one) => one[method]())), {
    title: method,
  });

/** The answer of each match, or 'refused' where the method is not for such an element. */
const ofAllOrRefused = (css, method) =>
  each(css.split(', '), async (p, one) => {
    const all = await p.locator(one).all();
    return [method, await Promise.all(all.map((match) => match[method]().catch(() => 'refused')))];
  });

module.exports = { each, named, ofAll, ofAllOrRefused, role };

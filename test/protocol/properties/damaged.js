const fc = require('fast-check');
const { LOADED_KEYS } = require('./values');

const TAGS = ['rich', 'hole', 'object', 'map', 'set', 'error', 'bytes', 'summary', 'ref', 'link'];
const word = fc.constantFrom(...LOADED_KEYS, ...TAGS, 'Date', 'regexp', 'bigint', 'Uint8Array', 'Function');

/** JSON that resembles encoded values, with the keys that could reach a prototype. */
const { nearValue } = fc.letrec((tie) => {
  const child = tie('nearValue');
  const entries = fc.array(fc.tuple(word, child), { maxLength: 3 });
  const pairs = entries.map((list) => list.flat());
  const index = fc.oneof(fc.integer({ min: -1, max: 3 }), word);
  const fields = { type: word, json: child, base64: word, index, bare: child, items: pairs, entries: pairs };
  return {
    nearValue: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(word, fc.jsonValue({ maxDepth: 0 })),
      fc.array(child, { maxLength: 3 }),
      entries.map(Object.fromEntries),
      fc.record({ $: fc.constantFrom(...TAGS), ...fields }),
      fc.record({
        $: fc.constant('error'),
        name: word,
        message: word,
        stack: word,
        hidden: pairs,
        entries: pairs,
      }),
    ),
  };
});

function slots(holder) {
  if (typeof holder !== 'object' || holder === null) return [];
  return Object.keys(holder).flatMap((key) => [[holder, key], ...slots(holder[key])]);
}

/** The text of `json` with up to three of its parts replaced or removed. */
function damaged(json) {
  const edit = fc.tuple(fc.noBias(fc.nat()), fc.option(nearValue, { nil: undefined }));
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => {
    const copy = structuredClone(json);
    for (const [pick, value] of edits) {
      const all = slots(copy);
      const [holder, key] = all[pick % all.length];
      Object.defineProperty(holder, key, { value: structuredClone(value) });
    }
    return JSON.stringify(copy);
  });
}

/** Describes the built-in classes and their prototypes. It also runs in the app. */
function describeBuiltIns() {
  const classes = [Object, Array, Function, String, Map, Set, Error, TypeError, Date, RegExp, Uint8Array];
  const members = (holder) =>
    Reflect.ownKeys(holder).map(
      (key) => `${String(key)} ${typeof Object.getOwnPropertyDescriptor(holder, key).value}`,
    );
  return classes.map((Class) =>
    [
      ...members(Class),
      ...members(Class.prototype),
      Object.getPrototypeOf(Class.prototype)?.constructor.name,
    ].join(),
  );
}

module.exports = { damaged, describeBuiltIns, nearValue };

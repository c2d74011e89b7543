const { inEachRealm, refused } = require('./realms');

/** Values that are cheap to hold, and far over the limit on the wire. These also run in the app. */
const HUGE = {
  'a sparse array': () => Object.assign([], { length: 2 ** 32 - 1 }),
  'one string many times': () => Array(100_000).fill('x'.repeat(2 ** 20)),
  'bytes that base64 takes over the limit': () => new Uint8Array(193 * 2 ** 20),
  'a string that escaping takes over the limit': () => '\0'.repeat(100 * 2 ** 20),
  'a string that UTF-8 takes over the limit': () => 'é'.repeat(129 * 2 ** 20),
};

const cases = {};
for (const [name, make] of Object.entries(HUGE)) {
  cases[`${name} is refused either way, in a heap of 768 MB`] = async (t, run) => {
    await refused(t, run(make), '256 MiB', 'a result');
    await refused(
      t,
      run(() => 1, make()),
      '256 MiB',
      'an argument',
    );
  };
}

inEachRealm(cases, { heap: 768 });

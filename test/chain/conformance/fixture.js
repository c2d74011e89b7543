/** Runs in the app before each case, and gives it a fresh `root.fixture`. */
function installFixture(root) {
  class Counter {
    constructor(count = 0) {
      this.count = count;
    }
    add(amount = 1) {
      this.count += amount;
      return this;
    }
  }
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  const log = [];
  root.fixture = {
    Counter,
    counter: new Counter(),
    log,
    nothing: null,
    user: { name: 'Ada', address: { city: 'London' } },
    todos: [
      { title: 'write', done: true },
      { title: 'test', done: false },
      { title: 'ship', done: true },
    ],
    store: { dispatch() {}, getState: () => ({ saved: true }), subscribe() {} },
    gate: { opened, open },
    echo: (value) => value,
    list: (...values) => values,
    same: (a, b) => a === b,
    note: (entry) => log.push(entry),
    later: (value) => new Promise((resolve) => setTimeout(resolve, 1, value)),
    fail(message) {
      throw Object.assign(new RangeError(message), { status: 418 });
    },
    failLater: (message) => Promise.reject(new TypeError(message)),
  };
}

module.exports = { installFixture };

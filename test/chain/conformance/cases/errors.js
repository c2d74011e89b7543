const { PenningError } = require('penning');
const { rejection, thisLine } = require('../../../support/rejection');

/** The text that the carets of a message stand under. */
function marked(message) {
  const lines = message.split('\n');
  const index = lines.findIndex((line) => /^ *\^+$/.test(line));
  return lines[index - 1]?.slice(lines[index].indexOf('^'), lines[index].length);
}

const firstFrame = (error) => error.stack.split('\n').find((line) => /^\s+at /.test(line));

module.exports = {
  async 'a misspelt method is marked, with the near name and what is there'(t, { fixture }) {
    const error = await rejection(fixture.store.getSate().saved);
    t.ok(error instanceof PenningError && error instanceof Error);
    t.deepEqual([error.name, error.code], ['PenningError', 'undefined_property']);
    t.match(error.message, /^undefined_property: \w+\.fixture\.store\.getSate is not a function\n/);
    t.match(error.message, /\n {2}\w+\.fixture\.store\.getSate\(\)\.saved\n/);
    t.equal(marked(error.message), 'getSate');
    t.match(error.message, /Did you mean getState\? store has: dispatch, getState, subscribe/);
  },

  async 'a step through a missing property fails and marks it'(t, { fixture }) {
    const error = await rejection(fixture.user.adress.city);
    t.equal(error.code, 'undefined_property');
    t.equal(marked(error.message), 'adress');
    t.match(error.message, /Did you mean address\?/);
  },

  async 'a step through null says that it was null'(t, { fixture }) {
    const error = await rejection(fixture.nothing.inner);
    t.equal(error.code, 'undefined_property');
    t.match(error.message, /nothing is null/);
  },

  async 'near names include inherited methods, and a far name gets no guess'(t, { fixture }) {
    t.match((await rejection(fixture.counter.ad(1))).message, /Did you mean add\?/);
    t.doesNotMatch((await rejection(fixture.store.xylophone())).message, /Did you mean/);
  },

  async 'calling a value that is no function says so'(t, { fixture }) {
    t.match((await rejection(fixture.user.name())).message, /user\.name is not a function/);
  },

  async "what the app throws is an eval_error, with the app's error as its cause"(t, { fixture }) {
    const error = await rejection(fixture.fail('out of tea').length);
    t.equal(error.code, 'eval_error');
    t.match(error.message, /^eval_error: .*out of tea/);
    t.match(marked(error.message), /fail/);
    t.ok(error.cause instanceof RangeError);
    t.deepEqual([error.cause.message, error.cause.status], ['out of tea', 418]);
    t.match(error.cause.stack, /at .*fail/);
  },

  async 'a rejected promise, a throwing getter and a thrown non-error are eval_errors too'(t, { fixture }) {
    const rejected = await rejection(fixture.failLater('late'));
    t.deepEqual([rejected.code, rejected.cause.name], ['eval_error', 'TypeError']);
    const getter = await rejection(
      fixture._run((app) => ({
        get broken() {
          return app.fail('getter');
        },
      })).broken,
    );
    t.deepEqual([getter.code, getter.cause.message], ['eval_error', 'getter']);
    const thrown = await rejection(fixture._run(() => Promise.reject({ status: 7 })));
    t.deepEqual([thrown.code, thrown.cause], ['eval_error', { status: 7 }]);
  },

  async "the stack of an awaited call starts at the test's own line"(t, { fixture }) {
    let line;
    try {
      await ((line = thisLine()), fixture.fail('here'));
      t.fail('the call must fail');
    } catch (error) {
      t.ok(firstFrame(error).includes(`${line}:`), firstFrame(error));
    }
  },

  async "the stack of an awaited read starts at the test's own line"(t, { fixture }) {
    let line;
    try {
      await ((line = thisLine()), fixture.absent.inner);
      t.fail('the read must fail');
    } catch (error) {
      t.ok(firstFrame(error).includes(`${line}:`), firstFrame(error));
    }
  },

  async "the stack of a _get starts at the test's own line"(t, { fixture }) {
    const [line, sent] = [thisLine(), fixture.absent.inner._get()];
    const frame = firstFrame(await rejection(sent));
    t.ok(frame.includes(`${line}:`), frame);
  },

  async 'a failure in the queue points at the line that queued it'(t, { fixture }) {
    const [line] = [thisLine(), fixture.fail('queued')._end()];
    const frame = firstFrame(await rejection(fixture.log));
    t.ok(frame.includes(`${line}:`), frame);
  },
};

const assert = require('node:assert/strict');
const fc = require('fast-check');
const { anyChain, evaluate, makeModel, record } = require('./chains');
const { holds } = require('./check');
const { anyValue, assertSame } = require('./values');

/** What the work came to, as a copy: a class instance travels as its own data. */
async function outcome(work, describe) {
  try {
    return { value: structuredClone(await work) };
  } catch (error) {
    return { failure: describe(error) };
  }
}

const local = (work) =>
  outcome(work, (error) => (error instanceof TypeError ? 'undefined_property' : `eval_error ${error}`));
const remote = (work) =>
  outcome(work, ({ code, cause }) => (code === 'eval_error' ? `${code} ${cause}` : code));
const stateOf = ({ account, list, map }) => ({ total: account.total, list, map });

/** Declares the properties of the root `window` as subtests of `suite`, with `runs` cases each. */
function testProperties(suite, window, runs) {
  const { model } = window;
  const reset = () => window._run((root, make) => void (root.model = make()), makeModel);

  suite.test('Any value comes back as it was sent', (t) =>
    holds(t, runs, anyValue, async (value) =>
      assertSame(await window._run((_root, sent) => sent, value), value),
    ),
  );

  suite.test('Any chain has the result and the effects of the same expression run locally', (t) =>
    holds(t, runs, fc.array(anyChain, { minLength: 1, maxLength: 3 }), async (chains) => {
      const twin = makeModel();
      await reset();
      for (const steps of chains)
        assert.deepEqual(await remote(record(model, steps)), await local(evaluate(twin, steps)));
      assert.deepEqual(await model._run(stateOf), stateOf(twin));
    }),
  );

  suite.test('Chains queued with _end give what they give one by one, up to the first failure', (t) =>
    holds(t, runs, fc.array(anyChain, { minLength: 1, maxLength: 4 }), async (chains) => {
      await reset();
      let expected = { value: {} };
      for (const [index, steps] of chains.entries()) {
        const single = await remote(record(model, steps));
        if (single.failure) {
          expected = single;
          break;
        }
        expected.value[`result${index}`] = single.value;
      }
      const state = await model._run(stateOf);
      await reset();
      chains.forEach((steps, index) => record(model, steps)._collect(`result${index}`)._end());
      assert.deepEqual(await remote(model.text), expected);
      assert.deepEqual(await model._run(stateOf), state);
    }),
  );

  // A chain that waits lets later ones pass, by design.
  const prompt = anyChain.filter((steps) => !steps.some((step) => step.startsWith('.addLater')));
  suite.test('Chains that share a message give what they give one by one', (t) =>
    holds(t, runs, fc.array(prompt, { minLength: 2, maxLength: 6 }), async (chains) => {
      await reset();
      const expected = [];
      for (const steps of chains) expected.push(await remote(record(model, steps)));
      await reset();
      assert.deepEqual(await Promise.all(chains.map((steps) => remote(record(model, steps)))), expected);
    }),
  );
}

module.exports = { testProperties };

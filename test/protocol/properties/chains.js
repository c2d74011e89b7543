const fc = require('fast-check');

/** Makes the object that chains start from, here and in the app. Its methods change it, so order shows. */
function makeModel() {
  class Account {
    constructor(total = 0) {
      this.total = total;
    }
    get double() {
      return this.total * 2;
    }
    add(amount) {
      this.total += amount;
      return this;
    }
    async addLater(amount) {
      return this.add(amount);
    }
    refuse(amount) {
      throw new RangeError(`refused ${amount}`);
    }
  }
  return {
    Account,
    account: new Account(),
    list: [3, 1, 2],
    text: 'Crème "brûlée"',
    map: new Map([[1, 'one']]),
    nothing: null,
  };
}

const small = fc.integer({ min: -2, max: 4 });
const fixed = (...sources) => fc.constantFrom(...sources);
const calling = (names, argument) =>
  fc.tuple(fixed(...names), argument).map(([name, value]) => `.${name}(${JSON.stringify(value)})`);

/** For each type of value, the source of the steps that it offers, by the type that they give. */
const STEPS = {
  model: {
    account: fixed('.account'),
    list: fixed('.list'),
    text: fixed('.text'),
    map: fixed('.map'),
    other: fixed('.nothing', '.missing'),
  },
  account: {
    account: fc.oneof(
      calling(['add', 'addLater'], small),
      fixed('.add(model.list.length)', '.add(model.account.double)'),
    ),
    number: fixed('.total', '.double'),
    other: calling(['refuse', 'total'], small),
  },
  list: {
    list: fc.oneof(
      calling(['slice', 'concat'], small),
      fixed('.reverse()', '.map((x) => x * 2)', '.filter((x) => x > 1)', '.concat([model.account.total])'),
    ),
    number: fc.oneof(calling(['push', 'indexOf'], small), fixed('.length', '.pop()', '[0]', '[7]')),
    text: calling(['join'], fc.string()),
  },
  text: {
    text: fc.oneof(
      calling(['slice', 'repeat'], small),
      calling(['concat'], fc.string({ unit: 'binary' })),
      fixed('.toUpperCase()', '.replace(/e/g, "$&!")'),
    ),
    number: fixed('.length'),
  },
  map: {
    map: small.map((key) => `.set(${key}, "v")`),
    text: calling(['get'], small),
    number: fixed('.size'),
  },
  number: { text: calling(['toFixed'], small) },
  other: { other: fixed('.missing', '.missing()') },
};

function stepsFrom(type, left) {
  if (left === 0) return fc.constant([]);
  const ways = Object.entries(STEPS[type]).map(([next, step]) => ({
    weight: next === 'other' ? 1 : 5,
    arbitrary: fc
      .tuple(
        step,
        fc.constant(next).chain(() => stepsFrom(next, left - 1)),
      )
      .map(([first, rest]) => [first, ...rest]),
  }));
  return fc.oneof(...ways);
}

/** An expression on `model`, as the source of each of its steps. */
const anyChain = fc.integer({ min: 1, max: 6 }).chain((length) => stepsFrom('model', length));

/** Records the expression on a remote model. */
const record = (model, steps) => new Function('model', `return model${steps.join('')}`)(model);

/** Evaluates the expression on a local model, awaiting each step as a chain does. */
function evaluate(model, steps) {
  const source = steps.reduce((before, step) => `(await ${before}${step})`, 'model');
  return new Function('model', `return (async () => ${source})()`)(model);
}

module.exports = { anyChain, evaluate, makeModel, record };

const { prints, testSpecs } = require('./specs');

testSpecs(
  {
    'a step that never settles times out, and the next scenario runs': {
      spec: 'only(() => new Promise(() => {})); only((s) => void When.does(() => new Promise(() => {}))(s));',
      fails: /^(it: Check: It did not finish in 1000 ms. --timeout gives it longer\n?){2}$/,
    },
    'an app that comes after its given timed out is closed': {
      spec: `const app = { findPage() {}, dialogs: {}, close: async () => console.log('closed') };
        let arrive;
        scenario('slow', Given.value(new Promise((resolve) => (arrive = resolve))));
        only(() => arrive(app));`,
      runtimes: ['node'],
      fails: /^slow: Given value.*It did not finish[^\n]*$/,
      check: prints('closed'),
    },
    'an endless loop is stopped': {
      spec: 'only(() => { for (;;); });',
      fails: /^it: Check: It did not respond for 4000 ms.*endless loop$/,
    },
    'a top-level await that never settles is stopped': {
      spec: 'only(() => {}); await new Promise(() => {});',
      fails: /^\(loading\): .*waiting for something that never loads$/,
    },
    'the file after them runs': { spec: 'only(() => {});' },
  },
  { args: ['--timeout', '1000'] },
);

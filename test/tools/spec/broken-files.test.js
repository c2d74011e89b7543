const { testSpecs } = require('./specs');

const misuse = (spec, fails) => ({ spec, fails, runtimes: ['pure'] });

testSpecs({
  'a file that does not parse fails at its line': {
    spec: 'only(() => {});\nconst = 1;',
    fails: /^\(loading\): spécs \(all\)\/s0.spec.ts:3:7: Expected identifier/,
  },
  'an import that does not resolve fails': {
    spec: "import './gone'; only(() => {});",
    fails: /Could not resolve ".\/gone"/,
  },
  'a file that throws while it loads fails': {
    spec: "only(() => {}); await later(1); throw new Error('no');",
    fails: /^\(loading\): Error: no$/,
  },
  'a file with no scenario fails': { spec: '', fails: /The file declares no scenario/ },
  'an empty file fails': { source: '', fails: /The file declares no scenario/ },
  'a Latin-1 file is named as the cause': {
    source: Buffer.from("console.log('café');", 'latin1'),
    fails: /s5.spec.ts is not UTF-8.*Save it as UTF-8/,
  },
  'a module of Node in a page gets advice': {
    spec: "import fs from 'fs'; import os from 'node:os'; only(() => [fs, os]);",
    runtimes: ['web'],
    fails: /fs is part of Node, which a page does not have. Put .node. in.*\n.*node:os is part of Node/,
  },
  'imported scenarios run in a package that is marked free of side effects': {
    spec: "import '../marked/more'; only(() => {});",
    files: {
      'marked/package.json': '{ "sideEffects": false }',
      'marked/more.ts': `import { steps } from 'penning/spec';
        const { Given, check } = steps({ given: { one: () => 1 } });
        check('imported', Given.one(), () => false);`,
    },
    fails: /^imported: /,
  },
  'a given must be called': misuse("scenario('it', Given.value);", /"it" must start with a given, called/),
  'a step must be called': misuse("scenario('it', Given.value(1), Then.holds);", /Step 2 of "it" must be a/),
  'a misspelt hook is refused': misuse('steps({ given: {}, before() {} });', /steps has no before. It takes/),
  'a misspelt option is refused': misuse("scenario('it', { feature: [] }, Given.value(1));", /only features/),
  'a generator is refused': misuse('only(function* () {});', /A generator would never run/),
  'a check needs its function': misuse("check('it', Given.value(1));", /takes one function after its given/),
});

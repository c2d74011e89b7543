const fc = require('fast-check');

/** Fixed, so that a run repeats. Set SEED to try other cases. */
const seed = Number(process.env.SEED ?? 9797);

/** Asserts that `predicate` throws for none of `numRuns` cases, and shows the smallest one that it throws for. */
async function holds(t, numRuns, arbitrary, predicate) {
  const result = await fc.check(fc.asyncProperty(arbitrary, predicate), { seed, numRuns });
  if (result.failed) t.fail(`${fc.defaultReportMessage(result)}\n${result.errorInstance?.message}`);
  else t.equal(result.numRuns, numRuns, `it holds for ${numRuns} cases`);
}

module.exports = { holds, seed };

const { compileFunction } = require('node:vm');
const { transformSync } = require('esbuild');

const SOURCE = `
  export const doubleAll = (numbers: number[]) => {
    const double = (n: number) => n * 2;
    class Box { constructor(public value: number) {} }
    function unbox(box: Box) { return box.value; }
    return numbers.map((n) => unbox(new Box(double(n))));
  };

  export async function readWithAwaitUsing(chain) {
    await using kept = await chain._keep();
    return { name: await kept.name, kept };
  }
`;

function compile(options) {
  const { code } = transformSync(SOURCE, {
    loader: 'ts',
    format: 'cjs',
    target: 'node20',
    keepNames: true,
    ...options,
  });
  const module = { exports: {} };
  compileFunction(code, ['module'])(module);
  return module.exports;
}

/** Test code as esbuild compiles it, and as tsx does: both name inner functions through a `__name` helper. */
module.exports = { compiled: compile(), compiledLikeTsx: compile({ minifyWhitespace: true }) };

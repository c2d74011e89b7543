import { ADVICE } from '../../../protocol/text/advice';

/** The names that bundling puts in place of `require`, `__dirname` and `import.meta`. */
const REWRITTEN = /ReferenceError: (__require|require_\w+|__penning_file\d*) is not defined/;
const CLOSURE_HINT = new RegExp(`${ADVICE.sentAsSource}.*`);

/** Throws a step's error again. If the app missed a name that the user never wrote, the advice says where it came from. */
export function explainBundling(error: unknown): never {
  const name = error instanceof Error && REWRITTEN.exec(error.message)?.[1];
  if (name && CLOSURE_HINT.test(error.message)) {
    const advice = `The bundler wrote ${name} for a require, __dirname or import.meta in a function that runs in the app. In main, write app.evaluate(({ require }) => …); in a page that has Node, globalThis.require. Pass a path as an argument`;
    error.message = error.message.replace(CLOSURE_HINT, advice);
    error.stack = error.stack?.replace(CLOSURE_HINT, advice);
  }
  throw error;
}

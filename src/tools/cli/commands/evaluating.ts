import { forMain, forPage, inTest } from '../codegen/script';
import { command, type Definition, type Outcome } from '../command-line/definition';
import { string } from '../command-line/parameters';
import { toJson } from '../output/json';

function outcomeOf(value: unknown): Outcome {
  const result = toJson(value);
  const text = typeof result === 'string' ? result : (JSON.stringify(result, null, 2) ?? 'undefined');
  return { data: { result }, text };
}

/** Runs in main. Some of these names are inherited, and reading one before the app is ready throws. */
function namesIn(electron: object): string[] {
  const names = [electron, Object.getPrototypeOf(electron) as object].flatMap(Object.getOwnPropertyNames);
  return [...new Set(names)].filter((name) => name !== 'default');
}

/** Running JavaScript in the app. */
export const evaluating: Definition[] = [
  command({
    name: 'eval',
    arguments: { script: string() },
    summary: 'Run JavaScript in the current frame, and print its value',
    examples: ['eval document.title', 'eval "await api.load()"'],
    freeText: true,
    async run(session, { script }) {
      const source = forPage(script);
      const value = await (await session.view()).frame.evaluate<unknown>(source);
      session.store.record(`await frame.evaluate(${inTest(source)});`);
      return outcomeOf(value);
    },
  }),
  command({
    name: 'eval-main',
    arguments: { script: string() },
    summary:
      "Run JavaScript in the main process, with app, BrowserWindow, Electron's other modules and require",
    examples: ['eval-main "BrowserWindow.getAllWindows().length"'],
    freeText: true,
    async run(session, { script }) {
      const app = await session.app();
      const source = forMain(script, await app.evaluate(namesIn));
      const value = await app.evaluate<unknown>(source);
      session.store.record(`await app.evaluate(${inTest(source)});`);
      return outcomeOf(value);
    },
  }),
];

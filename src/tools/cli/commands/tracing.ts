import { existsSync, rmSync } from 'node:fs';
import path from 'node:path';
import { INTERNALS } from '../../../client/api/internals';
import { command, reading, type Definition } from '../command-line/definition';
import { optional, string } from '../command-line/parameters';
import { usage } from '../output/failure';
import { Passwords } from '../session/passwords';

type Writer = typeof import('../../../client/trace/write');
const writer = (): Writer => require('../../../client/trace/write') as Writer;

/** Recording the commands and the app as one HTML file. */
export const tracing: Definition[] = [
  command({
    name: 'trace start',
    summary: 'Record the commands that follow, with the page and the logs',
    examples: ['trace start'],
    async run(session) {
      const { traceFolder } = session.store;
      await session.app();
      if (existsSync(traceFolder))
        throw usage('a trace has been started already. Run penning trace stop first');
      writer().startParts(traceFolder);
    },
  }),
  command({
    name: 'trace stop',
    arguments: { path: optional(string()) },
    summary: 'Write the trace as one HTML file (default: penning-trace.html)',
    examples: ['trace stop', 'trace stop ./bug.html'],
    async run(session, { path: given = 'penning-trace.html' }) {
      const { traceFolder } = session.store;
      if (!/\.html?$/i.test(given))
        throw usage(`a trace is an HTML file, such as trace.html, not ${JSON.stringify(given)}`);
      if (!existsSync(traceFolder)) throw usage('no trace has been started. Run penning trace start first');
      // The trace of an app that has crashed, hangs or was closed is written without its last state.
      const app = await session
        .app()
        .then(async (found) => (session.state.passwords && (await Passwords.of(session).load(found)), found))
        .catch(() => undefined);
      const file = path.resolve(given);
      await writer().writeParts(
        file,
        traceFolder,
        app && { bridge: app[INTERNALS], asked: app.trace.reported() },
      );
      rmSync(traceFolder, { recursive: true, force: true });
      return reading('path', file);
    },
  }),
];

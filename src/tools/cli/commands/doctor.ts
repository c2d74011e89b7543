import { command } from '../command-line/definition';
import { optional, string } from '../command-line/parameters';
import { Failure } from '../output/failure';

/** The `doctor` command. */
export const doctor = command({
  name: 'doctor',
  arguments: { path: optional(string()) },
  summary: 'Check the binary, display, libraries, sandbox and fuses, and give a remedy for each fault',
  options: { executablePath: string('file', "check a packaged app, and not the project's Electron", 'e') },
  examples: ['doctor', 'doctor -e /opt/notes/notes'],
  async run(_session, { path: app = '.', executablePath }) {
    const { examine } = require('../doctor/examine') as typeof import('../doctor/examine');
    const checks = await examine(app, executablePath);
    const lines = checks.map(
      ({ name, status, detail, remedy }) =>
        `${status.padEnd(4)} ${name}: ${detail}${remedy ? `\n     ${remedy}` : ''}`,
    );
    const failed = checks.filter(({ status }) => status === 'fail').length;
    if (failed === 0) return { data: { checks }, text: lines.join('\n') };
    throw new Failure('launch_failed', `${failed} of ${checks.length} checks failed\n${lines.join('\n')}`, {
      checks,
    });
  },
});

import type { Definition } from '../definition';
import { Failure } from '../failure';

/** Checking the machine. */
export const checking: Definition[] = [
  {
    usage: 'doctor [path]',
    summary: 'Check the binary, display, libraries, sandbox and fuses, and give a remedy for each fault',
    options: { '-e, --executable-path <file>': "check a packaged app, and not the project's Electron" },
    examples: ['doctor', 'doctor -e /opt/notes/notes'],
    async run(_session, [app = '.'], { executablePath }) {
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
  },
];

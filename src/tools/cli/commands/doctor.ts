import { command, type Outcome } from '../command-line/definition';
import { flag, optional, string } from '../command-line/parameters';
import { Failure, usage } from '../output/failure';

async function runSelfTest(project: string, timeout: number | undefined): Promise<Outcome> {
  const { selfTest, markdownOf } =
    require('../doctor/self-test/run') as typeof import('../doctor/self-test/run');
  const report = await selfTest(project, timeout);
  const text = markdownOf(report);
  const failed = report.capabilities.filter(({ status }) => status === 'fail').map(({ name }) => name);
  if (failed.length === 0) return { data: report, text };
  throw new Failure('tests_failed', `the self-test failed at ${failed.join(', ')}\n\n${text}`, report);
}

/** The `doctor` command. */
export const doctor = command({
  name: 'doctor',
  arguments: { path: optional(string()) },
  summary: 'Check the binary, display, libraries, sandbox and fuses, and give a remedy for each fault',
  options: {
    executablePath: string('file', "check a packaged app, and not the project's Electron", 'e'),
    selfTest: flag("run a small app on the project's Electron, and try each capability once"),
  },
  examples: ['doctor', 'doctor -e /opt/notes/notes', 'doctor --self-test'],
  async run(_session, { path: app = '.', executablePath, selfTest, timeout }) {
    if (selfTest && executablePath !== undefined)
      throw usage(
        '--self-test runs an app of its own, which a packaged app cannot load. Leave -e out; PENNING_ELECTRON chooses another Electron.',
      );
    if (selfTest) return runSelfTest(app, timeout);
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

import { existsSync, readFileSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { appFolder } from '../../../client/launch/binary/app-path';
import { findExecutable } from '../../../client/launch/binary/executable';
import { findElectron, lacksBinary } from '../../../client/launch/binary/find-electron';
import { isElectron } from '../../../client/launch/binary/program';
import { inShellTerms } from '../output/wording';
import { ok, type Check, type Finding } from './check';
import { checkDisplay } from './display';
import { checkFuses } from './fuses';
import { checkLibraries, checkSandbox } from './linux';

const OLDEST = 25;
const USUAL_REMEDY =
  'Run npm install --save-dev electron, set PENNING_ELECTRON to a binary, or name a packaged app with -e.';

function checkBinary(binary: string): Finding {
  if (lacksBinary(binary, process.env)) {
    const remedy = 'Install that package again, or set PENNING_ELECTRON to a binary.';
    return { status: 'fail', detail: `${binary} belongs to an electron package with no binary`, remedy };
  }
  if (!isElectron(binary)) {
    const remedy = "If it is a script that starts Electron, name Electron's own binary to have that checked.";
    return { status: 'warn', detail: `${binary} does not look like Electron`, remedy };
  }
  const file = path.join(path.dirname(binary), 'version');
  const version = existsSync(file) ? readFileSync(file, 'utf8').trim().replace(/^v/, '') : '';
  const detail = version ? `Electron ${version} at ${binary}` : binary;
  if (!(parseInt(version, 10) < OLDEST)) return ok(detail);
  return {
    status: 'fail',
    detail,
    remedy: `Penning needs Electron ${OLDEST} or newer: npm install --save-dev electron@latest`,
  };
}

/** Checks all that a launch of this app needs, without starting it. It looks for the binary as the launcher does. */
export async function examine(app: string, executable: string | undefined): Promise<Check[]> {
  const surroundings = { cwd: process.cwd(), env: process.env };
  let binary: string | undefined;
  let found: Finding;
  try {
    binary = realpathSync(
      executable === undefined
        ? await findElectron(undefined, appFolder(path.resolve(app)), surroundings)
        : findExecutable(executable, surroundings),
    );
    found = checkBinary(binary);
  } catch (error) {
    const message = inShellTerms((error as Error).message).replace(/^launch_failed: /, '');
    // After a search in vain, the launcher's last line is the remedy.
    const [detail = '', remedy = USUAL_REMEDY] = message.split(/\n(?=Run npm|The package downloads)/);
    found = { status: 'fail', detail: detail.replaceAll('\n', '\n     '), remedy };
  }
  const needing = (check: (file: string) => Finding | Promise<Finding>): Finding | Promise<Finding> =>
    binary === undefined ? { status: 'skip', detail: 'there is no binary to check' } : check(binary);
  return [
    { name: 'binary', ...found },
    { name: 'display', ...(await checkDisplay(process.env)) },
    { name: 'libraries', ...(await needing(checkLibraries)) },
    { name: 'sandbox', ...(await needing(checkSandbox)) },
    { name: 'fuses', ...(await needing((file) => checkFuses(file, executable !== undefined))) },
  ];
}

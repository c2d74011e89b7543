/** The script of the page that runs one spec file. Its element names the bundle. */
import { TESTS, type Tests } from '../../page-tests/page/contract';
import { runSpec } from './scenarios';

const url = document.currentScript?.dataset.bundle as string;
const tests: Tests = (supervisor, freePorts) => runSpec(supervisor, () => import(url), freePorts);
Error.stackTraceLimit = 30;
Object.assign(window, { [TESTS]: tests });

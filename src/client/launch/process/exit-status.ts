import { constants } from 'node:os';

/** How a process ended: with an exit code or by a signal. One that could not be started has only `error`. */
export interface ExitStatus {
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
  readonly error?: Error;
}

/** The signals of a crash. A shell that ran the program exits with 128 plus the signal's number. */
const FAULTS: NodeJS.Signals[] = ['SIGSEGV', 'SIGABRT', 'SIGBUS', 'SIGILL', 'SIGTRAP', 'SIGFPE', 'SIGSYS'];
/** Windows ends a crashed process with an NTSTATUS code, such as 0xC0000005. */
const WINDOWS_FAULTS = 0x80000000;
/** What Node prints as it aborts, when a listener throws inside an Electron call that a timer made. */
const NODE_ABORTED = /async hook stack has become corrupted/;

/** Words that follow a program's name: "exited with code 3", "was killed by SIGSEGV". */
export function describeExit({ code, signal, error }: ExitStatus): string {
  if (error) return `could not be started (${error.message})`;
  return signal ? `was killed by ${signal}` : `exited with code ${String(code)}`;
}

/** How a program crashed; `undefined` if it exited by its own choice, or by a signal that asks for an end. */
export function crashOf(status: ExitStatus, stderr: string): ExitStatus | undefined {
  const { code } = status;
  // npm's `electron` script starts the binary as its child, and prints the signal that killed it.
  const printed = code === 1 ? /exited with signal (SIG\w+)$/.exec(stderr)?.[1] : undefined;
  const signal = status.signal ?? (printed as NodeJS.Signals | undefined);
  if (signal) return FAULTS.includes(signal) ? { code: null, signal } : undefined;
  if (!code) return undefined;
  const fromShell = FAULTS.some((fault) => 128 + constants.signals[fault] === code);
  return fromShell || code >= WINDOWS_FAULTS || NODE_ABORTED.test(stderr) ? status : undefined;
}

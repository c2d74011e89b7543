import { PenningError } from '../../../index';
import members from './members.json';
import { remedyFor } from './remedies';

/** The name of one of Playwright's interfaces. */
export type InterfaceName = keyof typeof members;

const namesIn = (text: string): string[] => text.split(' ').filter(Boolean);

/**
 * Gives `target` each member of Playwright's interface that it lacks, as one that fails with `unsupported` and says
 * what to use. It rejects where Playwright's gives a promise, and throws otherwise.
 */
export function refuseTheRest<T extends object>(target: T, kind: InterfaceName): T {
  const add = (name: string, value: object): void => {
    if (name in target) return;
    Object.defineProperty(target, name, { value, writable: true, configurable: true });
  };
  const failure = (name: string, from: () => unknown): PenningError => {
    const error = new PenningError(
      'unsupported',
      `Penning does not have Playwright's ${kind}.${name}(). ${remedyFor(kind, name)}`,
    );
    Error.captureStackTrace(error, from);
    return error;
  };
  for (const name of namesIn(members[kind].sync)) {
    add(name, function refuse() {
      throw failure(name, refuse);
    });
  }
  for (const name of namesIn(members[kind].async)) {
    add(name, function refuse() {
      return Promise.reject(failure(name, refuse));
    });
  }
  for (const property of namesIn(members[kind].objects)) {
    const [name, type] = property.split(':') as [string, InterfaceName];
    add(name, refuseTheRest({}, type));
  }
  return target;
}

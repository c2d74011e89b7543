import { statSync } from 'node:fs';

/** Whether a user's text names a file. It may be an address or a sentence, and so no possible name of one. */
export function isFile(name: string): boolean {
  try {
    return statSync(name).isFile();
  } catch {
    return false;
  }
}

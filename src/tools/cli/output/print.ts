import { writeSync } from 'node:fs';

/** Writes a line to stdout (1) or stderr (2), and resolves when the system has it all. No text, no line. */
export async function print(descriptor: 1 | 2, text: string | undefined): Promise<void> {
  if (text === undefined) return;
  const bytes = Buffer.from(`${text}\n`);
  let written = 0;
  try {
    // Setting up Node's stream costs milliseconds. Windows' console needs it for text beyond ASCII.
    if (process.platform !== 'win32') written = writeSync(descriptor, bytes);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EPIPE') return;
  }
  if (written === bytes.length) return;
  const stream = descriptor === 1 ? process.stdout : process.stderr;
  await new Promise((resolve) => stream.on('error', resolve).write(bytes.subarray(written), resolve));
}

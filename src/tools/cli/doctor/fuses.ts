import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { ok, type Finding } from './check';

/** A fuse that is off is the digit 0 in the binary. */
const OFF = '0'.charCodeAt(0);

/** Whether the hook can get in. Only a packaged app needs the inspect fuse for that. */
export async function checkFuses(binary: string, packaged: boolean): Promise<Finding> {
  const wire = await getCurrentFuseWire(binary).catch(() => undefined);
  if (!wire) return { status: 'skip', detail: 'the binary has no fuses to read' };
  const off = Number(wire[FuseV1Options.EnableNodeCliInspectArguments]) === OFF;
  const detail = `EnableNodeCliInspectArguments is ${off ? 'off' : 'on'}`;
  if (!off || !packaged) return ok(detail);
  return {
    status: 'warn',
    detail: `${detail}, so a launch reaches the pages but not the main process`,
    remedy: "Turn that fuse on in test builds, or call require('penning').try_server() in the main script.",
  };
}

import { writeFileSync } from 'node:fs';
import { messageOf } from '../../../../protocol/errors';
import type { CdpSession } from '../../../cdp/session';
import type { DialogQueue } from '../../../pages/dialog-queue';
import { nodeClock } from '../../../runtime/node-realm';
import { choosePaths, chooseSavePath, isFolder } from '../path-answers';
import type { PickerRequest } from './picker-script';

/** How long the page may take to turn a drop into handles. */
const DROP_WAIT = 5000;
const COPY = 1;

/** One answered picker. The page knows it by its ticket, and so never names a path. */
interface Picked {
  method: string;
  paths: string[];
  arrived?: boolean;
}

/** The driver's side of the file pickers of one session. */
export class Pickers {
  readonly #tickets = new Map<unknown, Picked>();

  constructor(
    private readonly queue: DialogQueue,
    private readonly session: CdpSession,
  ) {}

  /** Drops the queued paths on the page. Gives their ticket, or nothing if the picker is cancelled. */
  async open(request: PickerRequest): Promise<number | undefined> {
    const { method, x, y } = request;
    const paths = this.#choose(request);
    if (paths.length === 0) return undefined;
    try {
      if (x === undefined || y === undefined)
        throw new Error('its frame is hidden, covered, or of another origin than the page');
      // Chromium's own picker also leaves an empty file.
      if (method === 'showSaveFilePicker') writeFileSync(paths[0] as string, '');
      const missing = paths.find((path) => isFolder(path) === undefined);
      if (missing) throw new Error(`${missing} does not exist`);
      const data = { items: [], files: paths, dragOperationsMask: COPY };
      for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
        await this.session.send('Input.dispatchDragEvent', { type, x, y, data });
    } catch (error) {
      return this.#refuse(method, messageOf(error));
    }
    return this.#tickets.set(this.#tickets.size + 1, { method, paths }).size;
  }

  /** Resolves when the drop is overdue. */
  async overdue(ticket: unknown): Promise<void> {
    await new Promise<void>((resolve) => nodeClock.after(DROP_WAIT, resolve));
    const picked = this.#tickets.get(ticket);
    if (picked && !picked.arrived) this.#refuse(picked.method, 'the page did not receive the files');
  }

  /** Notes that the page has its handles. */
  arrived(ticket: unknown): void {
    Object.assign(this.#tickets.get(ticket) ?? {}, { arrived: true });
  }

  /** Writes the file that a save picker was answered with. Gives what went wrong, if anything did. */
  write(ticket: unknown, base64: string): string | undefined {
    const picked = this.#tickets.get(ticket);
    if (picked?.method !== 'showSaveFilePicker') return 'No save picker has chosen this file.';
    try {
      return void writeFileSync(picked.paths[0] as string, base64, 'base64');
    } catch (error) {
      return messageOf(error);
    }
  }

  #choose(request: PickerRequest): string[] {
    const { method } = request;
    const given = Object.entries(request).filter(([key]) => key.startsWith('option.'));
    const options = Object.fromEntries(
      given.map(([key, value]) => [key.replace('option.', ''), value as unknown]),
    );
    if (method === 'showSaveFilePicker')
      return [chooseSavePath(this.queue, { method, options })].filter(Boolean);
    const folders = method === 'showDirectoryPicker';
    return choosePaths(
      this.queue,
      { method, options },
      { files: !folders, folders, several: Boolean(options.multiple) },
    );
  }

  #refuse(method: string, reason: string): undefined {
    this.queue.refuse(`the picker ${method} could not be answered, so it was cancelled: ${reason}`);
    return undefined;
  }
}

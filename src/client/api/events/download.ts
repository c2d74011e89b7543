import { createReadStream, promises as fs } from 'node:fs';
import { dirname } from 'node:path';
import type { Readable } from 'node:stream';
import { downloadCommands } from '../../../protocol/commands/main';
import { PenningError } from '../../../protocol/errors';
import type { DownloadEvent, DownloadResult } from '../../../protocol/shapes/events';
import type { Bridge } from '../../calls/bridge';
import * as check from '../../calls/checks';
import { send, type CallOptions, type Method } from '../../calls/send';

/** A download that has begun. The methods that give promises wait for its end. */
export class Download<P> {
  readonly #event: DownloadEvent;
  readonly #bridge: Bridge;
  readonly #page: P;

  /** @internal */
  constructor(event: DownloadEvent, bridge: Bridge, page: P) {
    this.#event = event;
    this.#bridge = bridge;
    this.#page = page;
  }

  /** The address that it comes from. */
  url(): string {
    return this.#event.url;
  }

  /** The name that a save dialog would offer. */
  suggestedFilename(): string {
    return this.#event.suggestedFilename;
  }

  /** The page that began it. */
  page(): P {
    return this.#page;
  }

  /** `canceled` or `interrupted`; null if it is complete. */
  async failure(options?: CallOptions): Promise<string | null> {
    return (await this.#result(this.failure, options)).failure;
  }

  /** Its file. Unless the app chose the path, the file goes when the app closes. */
  path(options?: CallOptions): Promise<string> {
    return this.#file(this.path, options);
  }

  /** Copies its file to `path`, and makes the folders on the way. */
  async saveAs(path: string, options?: CallOptions): Promise<void> {
    check.text('the path', path);
    const file = await this.#file(this.saveAs, options);
    await fs.mkdir(dirname(path), { recursive: true });
    await fs.copyFile(file, path);
  }

  /** Reads its file. */
  async createReadStream(): Promise<Readable> {
    return createReadStream(await this.#file(this.createReadStream));
  }

  /** Removes its file. */
  async delete(): Promise<void> {
    const { path, failure } = await this.#result(this.delete);
    if (failure === null) await fs.rm(path, { force: true });
  }

  /** Stops it, unless it has ended. */
  async cancel(): Promise<void> {
    await this.#result(this.cancel, undefined, true);
  }

  async #file(from: Method, options?: CallOptions): Promise<string> {
    const { path, failure } = await this.#result(from, options);
    if (failure === null) return path;
    throw new PenningError(
      'invalid_argument',
      `download.${from.name}(): the download was ${failure}, so it has no file`,
    );
  }

  #result(from: Method, options?: CallOptions, cancel?: boolean): Promise<DownloadResult> {
    const caller = { bridge: this.#bridge, label: 'download' };
    return send(caller, downloadCommands.downloadResult, {
      from,
      args: () => [this.#event.id, cancel],
      options,
    });
  }
}

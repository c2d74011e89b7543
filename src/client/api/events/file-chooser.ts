import { dialogCommands } from '../../../protocol/commands/driver';
import type { FileChooserEvent } from '../../../protocol/shapes/events';
import type { Bridge } from '../../calls/bridge';
import { send, type CallOptions } from '../../calls/send';
import { chosenFiles, type InputFiles } from '../locator/input-files';

/** The chooser that a file input has opened. */
export class FileChooser<P> {
  readonly #event: FileChooserEvent;
  readonly #bridge: Bridge;
  readonly #page: P;

  /** @internal */
  constructor(event: FileChooserEvent, bridge: Bridge, page: P) {
    this.#event = event;
    this.#bridge = bridge;
    this.#page = page;
  }

  /** Whether it takes several files. */
  isMultiple(): boolean {
    return this.#event.multiple;
  }

  /** The page that opened it. */
  page(): P {
    return this.#page;
  }

  /** Chooses files, on disk or in memory, or a folder if the input takes one. An empty array cancels the chooser. */
  setFiles(files: InputFiles, options?: CallOptions): Promise<void> {
    return send({ bridge: this.#bridge, label: 'fileChooser' }, dialogCommands.answerHeld, {
      from: this.setFiles,
      written: [files],
      args: () => [this.#event.id, { files: chosenFiles(files) }],
      options,
    });
  }
}

import type { Channel } from './channel-script';

/** What the page tells of a picker. */
export interface PickerRequest {
  id: number;
  method: string;
  /** The options that Chromium read, as `option.<name>`, where they are not objects. */
  [option: `option.${string}`]: unknown;
  /** A point of the top document that shows the picker's frame, if there is one. */
  x?: number;
  y?: number;
}

/**
 * Answers `showOpenFilePicker`, `showSaveFilePicker` and `showDirectoryPicker`. The protocol can only cancel them, but a
 * drop gives real handles, so the driver drops the chosen paths on the page, unseen by the page's own listeners.
 * It runs in pages as source text, so it stands alone.
 */
export function pickerStandIn({ ask, wrap }: Channel): void {
  if (!('showOpenFilePicker' in window)) return;
  const { Blob, DOMException, FileReader, Promise, Proxy, Uint8Array, WritableStream } = window;
  type Item = DataTransferItem & { getAsFileSystemHandle(): Promise<FileSystemHandle> };
  let onDrop: ((items: Item[]) => void) | undefined;

  const takeDrag = (event: DragEvent): void => {
    if (!onDrop || !event.isTrusted) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (event.type === 'drop') onDrop([...(event.dataTransfer?.items ?? [])] as Item[]);
  };
  const listen = (): void => {
    for (const type of ['dragenter', 'dragover', 'drop'] as const)
      window.addEventListener(type, takeDrag, true);
  };
  listen();

  /** A point of `view` as a point of the top document, if nothing covers it and no frame on the way is of another origin. */
  const toTop = (view: Window, x: number, y: number): { x: number; y: number } | undefined => {
    if (view.parent === view) return { x, y };
    const frame = view.frameElement;
    if (!frame) return undefined;
    const box = frame.getBoundingClientRect();
    const [left, top] = [box.left + frame.clientLeft + x, box.top + frame.clientTop + y];
    const root = frame.getRootNode() as Document;
    return root.elementFromPoint(left, top) === frame ? toTop(view.parent, left, top) : undefined;
  };
  const dropPoint = (): object | undefined => {
    const shares = [0.5, 0.02, 0.98, 0.25, 0.75];
    for (const x of shares.map((share) => share * document.documentElement.clientWidth)) {
      for (const y of shares.map((share) => share * window.innerHeight)) {
        const name = document.elementFromPoint(x, y)?.localName ?? '';
        const point = !/^(i?frame|webview|embed|object)$/.test(name) && toTop(window, x, y);
        if (point) return point;
      }
    }
    return undefined;
  };

  /** Like the real stream, it changes the file only when it is closed. */
  const createWritable = (ticket: number, start: Blob): WritableStream => {
    let content = start;
    let place = 0;
    const resized = (size: number): Blob =>
      new Blob([content.slice(0, size), new Uint8Array(size > content.size ? size - content.size : 0)]);
    const stream = new WritableStream<unknown>({
      write(chunk) {
        if (chunk === undefined || chunk === null) throw new TypeError('Cannot provide null object');
        const isCommand = typeof chunk === 'object' && !(chunk instanceof Blob) && !('byteLength' in chunk);
        const { type, data, position, size } = (
          isCommand ? chunk : { type: 'write', data: chunk }
        ) as WriteParams;
        const needed = { write: data, seek: position, truncate: size }[type];
        if (needed === undefined || needed === null) throw new TypeError('Invalid params passed.');
        if (type === 'truncate') {
          content = resized(needed as number);
          if (place > content.size) place = content.size;
          return;
        }
        place = position ?? place;
        if (type === 'seek') return;
        const added = new Blob([needed as BlobPart]);
        content = new Blob([resized(place), added, content.slice(place + added.size)]);
        place += added.size;
      },
      async close() {
        const reader = new FileReader();
        reader.readAsDataURL(content);
        await new Promise((resolve) => (reader.onloadend = resolve));
        if (reader.error) throw reader.error;
        const base64 = (reader.result as string).split(',')[1] ?? '';
        const trouble = await ask<string | undefined>('write', { ticket, base64 });
        if (trouble) throw new DOMException(trouble, 'NoModificationAllowedError');
      },
    });
    const write = async (chunk: unknown): Promise<void> => {
      const writer = stream.getWriter();
      const written = writer.write(chunk);
      writer.releaseLock();
      return written;
    };
    return Object.assign(stream, {
      write,
      seek: (position: number) => write({ type: 'seek', position }),
      truncate: (size: number) => write({ type: 'truncate', size }),
    });
  };

  /** A save picker grants writing. A drop does not, on Electron before 30, so there the driver writes the file. */
  const grantWriting = async (handle: FileSystemFileHandle, ticket: number): Promise<void> => {
    const permissions = handle as unknown as { queryPermission(how: object): Promise<string> };
    if ((await permissions.queryPermission({ mode: 'readwrite' })) === 'granted') return;
    const granted = (): Promise<string> => Promise.resolve('granted');
    const methods = {
      queryPermission: granted,
      requestPermission: granted,
      createWritable: async (options?: FileSystemCreateWritableOptions) =>
        createWritable(ticket, new Blob(options?.keepExistingData ? [await handle.getFile()] : [])),
    };
    for (const [key, value] of Object.entries(methods))
      Object.defineProperty(handle, key, { value, writable: true, configurable: true });
  };

  const pick = async (method: string, options: object): Promise<unknown> => {
    // `document.open()` removes every listener.
    listen();
    const dropped = new Promise<FileSystemHandle[]>((resolve) => {
      onDrop = (items) => resolve(Promise.all(items.map((item) => item.getAsFileSystemHandle())));
    });
    const aborted = new DOMException('The user aborted a request.', 'AbortError');
    const ticket = await ask<number | undefined>(method, { ...options, ...dropPoint() });
    // The driver says after a while that the drop has not come, unless `picked` tells it otherwise.
    const handles = ticket && (await Promise.race([dropped, ask<undefined>('await', { ticket })]));
    onDrop = undefined;
    if (!ticket || !handles) throw aborted;
    void ask('picked', { ticket });
    if (method === 'showSaveFilePicker') await grantWriting(handles[0] as FileSystemFileHandle, ticket);
    return method === 'showOpenFilePicker' ? handles : handles[0];
  };

  for (const method of ['showOpenFilePicker', 'showSaveFilePicker', 'showDirectoryPicker']) {
    wrap(window, method, async (call, [given]) => {
      const options: Record<string, unknown> = {};
      const get = (_target: object, key: string): unknown => {
        const value = (given as Record<string, unknown>)[key];
        if (/^(string|boolean|number)$/.test(typeof value)) options[`option.${key}`] = value;
        return value;
      };
      try {
        // The real picker checks the options and the user's gesture. Only then is it intercepted, and aborts.
        return await call([typeof given === 'object' && given ? new Proxy({}, { get }) : given]);
      } catch (error) {
        if ((error as Error).name !== 'AbortError') throw error;
        return pick(method, options);
      }
    });
  }
}

import { Deserializer, Serializer } from 'node:v8';
import { nativeImage } from 'electron';

function isImage(value: object): boolean {
  return value.constructor.name === nativeImage.createEmpty().constructor.name && 'toPNG' in value;
}

/**
 * Copies a value as Electron's IPC does, and throws for one that it refuses. That is `structuredClone`,
 * except that a `NativeImage` passes, and shared memory and Node's own native objects do not.
 */
export function cloneForIpc<T>(value: T): T {
  const images: object[] = [];
  const writer = Object.assign(new Serializer(), {
    _writeHostObject(object: object): void {
      if (!isImage(object)) throw new Error(`#<${object.constructor.name}> could not be cloned.`);
      writer.writeUint32(images.push(object) - 1);
    },
  });
  writer.writeHeader();
  writer.writeValue(value);
  const reader: Deserializer = Object.assign(new Deserializer(writer.releaseBuffer()), {
    _readHostObject: () => images[reader.readUint32()],
  });
  reader.readHeader();
  return reader.readValue() as T;
}

/** The same for what a page sends. There a `URL` is a native object, which cannot be cloned. */
export function cloneFromPage(args: unknown[]): unknown[] {
  const copy = cloneForIpc(args);
  const found = new Set<unknown>(args);
  for (const value of found) {
    if (value instanceof URL) throw new Error('#<URL> could not be cloned.');
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) continue;
    const items: unknown[] = value instanceof Map || value instanceof Set ? [...value] : Object.values(value);
    for (const item of items) if (typeof item === 'object') found.add(item);
  }
  return copy;
}

/** Compares PNG images by their pixels. */
import pixelmatch from 'pixelmatch';
import { PNG, type Bitmap } from 'pngjs';
import type { Tolerance } from './options';

/** A PNG, which is decoded only if its bytes do not settle a comparison. */
export class Picture {
  #bitmap: Bitmap | undefined;

  constructor(readonly png: Buffer) {}

  /** Throws if the bytes are no whole PNG. */
  decode(): Bitmap {
    return (this.#bitmap ??= PNG.sync.read(this.png));
  }
}

/** How two pictures differ. */
export interface Difference {
  /** A sentence. */
  summary: string;
  /** A PNG with the differing pixels in red. */
  draw(): Buffer;
}

/** The pixels of a bitmap at the top left of a transparent one that is at least as large. */
function padded(bitmap: Bitmap, width: number, height: number): Buffer {
  if (bitmap.width === width && bitmap.height === height) return bitmap.data;
  const data = Buffer.alloc(width * height * 4);
  const row = bitmap.width * 4;
  for (let y = 0; y < bitmap.height; y++) bitmap.data.copy(data, y * width * 4, y * row, (y + 1) * row);
  return data;
}

/** Undefined if the pictures are alike within the tolerance. Those of different sizes never are. */
export function compare(expected: Picture, actual: Picture, tolerance: Tolerance): Difference | undefined {
  if (expected.png.equals(actual.png)) return undefined;
  const { threshold, maxDiffPixels = Infinity, maxDiffPixelRatio = Infinity } = tolerance;
  const [a, b] = [expected.decode(), actual.decode()];
  const [width, height] = [Math.max(a.width, b.width), Math.max(a.height, b.height)];
  // Small text is nearly all edges: without `includeAA`, an 8 can pass for a 6.
  const options = { threshold, includeAA: true };
  const count = (output?: Buffer): number =>
    pixelmatch(padded(a, width, height), padded(b, width, height), output, width, height, options);
  const draw = (): Buffer => {
    const data = Buffer.alloc(width * height * 4);
    count(data);
    // By default pngjs tries five filters on each row.
    return PNG.sync.write({ width, height, data }, { filterType: 1 });
  };
  if (a.width !== b.width || a.height !== b.height)
    return { summary: `The size is ${b.width} by ${b.height} pixels, not ${a.width} by ${a.height}.`, draw };

  const limit = Math.min(maxDiffPixels, maxDiffPixelRatio * width * height);
  const allowed = limit === Infinity ? 0 : Math.floor(limit);
  const pixels = count();
  if (pixels <= allowed) return undefined;
  const ratio = Number((pixels / (width * height)).toPrecision(2));
  return { summary: `Pixels that differ: ${pixels} (a ratio of ${ratio}). Allowed: ${allowed}.`, draw };
}

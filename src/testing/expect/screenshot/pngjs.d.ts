/** What is used of pngjs, which comes with no types. */
declare module 'pngjs' {
  /** Four bytes for each pixel: red, green, blue and alpha. */
  export interface Bitmap {
    width: number;
    height: number;
    data: Buffer;
  }

  export const PNG: {
    sync: {
      read(png: Buffer): Bitmap;
      write(bitmap: Bitmap, options: { filterType: number }): Buffer;
    };
  };
}

/** A page's half of a screenshot. It adds no node and changes no attribute. */
import type { Handlers, Job } from '../../chain/run/job';
import type { screenshotSteps } from '../../protocol/commands/agent';
import { PenningError } from '../../protocol/errors';
import type { Selector } from '../../protocol/selectors';
import type { Box } from '../../protocol/shapes/actions';
import { overlap, type Masking, type Styling } from '../../protocol/shapes/screenshot';
import { descendants, focused, member } from '../dom/tree';
import { queryAll } from '../find/query';

type Root = Document | ShadowRoot;
type Undo = () => void;

/** In a layer, `!important` beats the page's own, however specific that is. */
const NO_CARET = '@layer { :focus, :focus * { caret-color: transparent !important } }';
const STARTS = ['animationstart', 'transitionrun'];

/** The driver takes one screenshot of a page at a time. */
const undos: Undo[] = [];

const allRoots = (): Root[] => [
  document,
  ...descendants(document).flatMap((element) => member(element, 'shadowRoot') ?? []),
];

function adopt(css: string, roots: Root[]): Undo {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  for (const root of roots) root.adoptedStyleSheets.push(sheet);
  return () => {
    for (const { adoptedStyleSheets: sheets } of roots)
      if (sheets.includes(sheet)) sheets.splice(sheets.indexOf(sheet), 1);
  };
}

/** An endless animation is parted from its element, not cancelled, so it carries on afterwards as if untouched. */
function stopAnimations(root: Root): Undo {
  const parted = new Map<KeyframeEffect, Element | null>();
  const stop = (): void => {
    for (const animation of root.getAnimations()) {
      const effect = animation.effect as KeyframeEffect | null;
      if (!effect || animation.playbackRate === 0) continue;
      if (Number.isFinite(effect.getComputedTiming().endTime)) animation.finish();
      else {
        parted.set(effect, effect.target);
        effect.target = null;
      }
    }
  };
  stop();
  for (const type of STARTS) root.addEventListener(type, stop);
  return () => {
    for (const type of STARTS) root.removeEventListener(type, stop);
    for (const [effect, target] of parted) effect.target = target;
  };
}

function unstyle(): void {
  for (const undo of undos.splice(0)) undo();
}

/** Styles the document until `endScreenshot`, or until the call's time is up if the driver never gets that far. */
function beginScreenshot(job: Job, { animations, caret, style }: Styling, lasts: number): void {
  unstyle();
  undos.push(job.realm.clock.after(lasts, unstyle));
  const field = focused();
  if (caret !== 'initial' && field?.matches(':read-write'))
    undos.push(adopt(NO_CARET, [field.getRootNode() as Root]));
  if (style) undos.push(adopt(style, allRoots()));
  if (animations === 'disabled') undos.push(...allRoots().map(stopAnimations));
}

/**
 * For a screenshot of more than the viewport, Chromium takes the page's scrollbars away, and does not put them back.
 * This keeps their room meanwhile, so that nothing moves, and has them made anew at `endScreenshot`.
 */
function keepScrollbars(): void {
  const { documentElement: root } = document;
  if (innerWidth > root.clientWidth) undos.push(adopt(':root { scrollbar-gutter: stable }', [document]));
  undos.push(() => {
    const undo = adopt('::-webkit-scrollbar { color: inherit }', [document]);
    root.getBoundingClientRect();
    undo();
  });
}

/** The boxes of every match, hidden ones too. An iframe shows nothing beyond its own edges. */
function maskBoxes(selector: Selector): Box[] {
  const view = { x: 0, y: 0, width: innerWidth, height: innerHeight };
  return queryAll(selector).flatMap((element) => {
    const box = element.getBoundingClientRect();
    return overlap(box, window === top ? box : view) ?? [];
  });
}

const decode = (png: Uint8Array<ArrayBuffer>): Promise<ImageBitmap> =>
  createImageBitmap(new Blob([png]), { colorSpaceConversion: 'none' });

/** Paints on the screenshot, not in the page, where a dialog could cover the boxes. Gives the result as base64. */
async function paintMasks(png: Uint8Array<ArrayBuffer>, masking: Masking): Promise<string> {
  const { views = [], boxes, color, format, quality = 100 } = masking;
  if (!CSS.supports('color', color))
    throw new PenningError('invalid_argument', `maskColor must be a CSS colour, not '${color}'`);
  const image = await decode(png);
  const { width, height } = image;
  const canvas = document.createElementNS('http://www.w3.org/1999/xhtml', 'canvas') as HTMLCanvasElement;
  const context = Object.assign(canvas, { width, height }).getContext('2d', { willReadFrequently: true });
  if (context) {
    context.drawImage(image, 0, 0);
    for (const { png: bytes, box } of views) {
      const view = await decode(bytes as Uint8Array<ArrayBuffer>);
      context.drawImage(view, box.x, box.y, box.width, box.height);
      view.close();
    }
    context.fillStyle = color;
    for (const box of boxes) context.fillRect(box.x, box.y, box.width, box.height);
  }
  image.close();
  const [, base64] = canvas.toDataURL(`image/${format}`, quality / 100).split(',');
  if (base64) return base64;
  throw new PenningError(
    'limit_exceeded',
    `a picture of ${width} by ${height} is too large to mask. Use clip`,
  );
}

/** The commands that the driver's screenshots need of a document. */
export const pictureCommands: Omit<Handlers<typeof screenshotSteps>, 'shown'> = {
  beginScreenshot,
  keepScrollbars,
  endScreenshot: unstyle,
  viewport: () => ({ width: innerWidth, height: innerHeight, ratio: devicePixelRatio }),
  maskBoxes: (_job, selector) => maskBoxes(selector),
  paintMasks: (_job, png, masking) => paintMasks(png as Uint8Array<ArrayBuffer>, masking),
};

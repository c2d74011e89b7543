import type { BrowserWindow } from 'electron';
import type { Job } from '../../../chain/run/job';
import { NotReady, waitUntil } from '../../../chain/run/wait-until';
import type { DrivenPage } from '../../../driver/pages/driven-page';
import type { Feature } from '../../../driver/pages/feature';
import { every } from '../../../driver/runtime/node-realm';
import type { viewportCommands } from '../../../protocol/commands/main';
import { invalidArgument, PenningError } from '../../../protocol/errors';
import type { ViewportSize } from '../../../protocol/shapes/pages';
import { contentsOf, windowOf } from '../../electron/electron-pages';
import type { MainContext } from '../main-context';

const LOOK_INTERVAL = 10;

const print = ({ width, height }: ViewportSize): string => `${width} by ${height}`;

/** Read past the agent, which would wait for a loading page. */
async function innerSize({ host, tree }: DrivenPage): Promise<ViewportSize> {
  const { result } = await host.session.send('Runtime.evaluate', {
    expression: '({ width: innerWidth, height: innerHeight })',
    contextId: tree.main?.world('isolated')?.description.id,
    returnByValue: true,
  });
  return result.value as ViewportSize;
}

/** Throws if a person could not give the window this content size. */
function checkLimits(window: BrowserWindow, content: ViewportSize): void {
  const [outer, inner] = [window.getBounds(), window.getContentBounds()];
  if (content.width === inner.width && content.height === inner.height) return;
  if (!window.isResizable())
    throw invalidArgument(
      'the window is not resizable. To overrule the app, call page.browserWindow.setResizable(true)',
    );
  const size = [content.width + outer.width - inner.width, content.height + outer.height - inner.height];
  const [least, most] = [window.getMinimumSize(), window.getMaximumSize()];
  if (size.some((length, axis) => length < (least[axis] ?? 0)))
    throw invalidArgument(`the window's minimum size is ${least.join(' by ')}. Ask for a larger viewport`);
  if (size.some((length, axis) => length > (most[axis] || Infinity)))
    throw invalidArgument(`the window's maximum size is ${most.join(' by ')}. Ask for a smaller viewport`);
}

function resized(job: Job, page: DrivenPage, wanted: ViewportSize, slack: number): void | Promise<void> {
  const attempt = async (): Promise<void> => {
    const size = await innerSize(page);
    if (Math.abs(size.width - wanted.width) <= slack && Math.abs(size.height - wanted.height) <= slack)
      return;
    throw new NotReady('timeout', () => ({
      message: `the viewport is ${print(size)}, not ${print(wanted)}`,
      hint: 'The window may be maximized or too large for the screen, or the app may keep it at another size',
      timedOut: true,
    }));
  };
  return waitUntil(job, attempt, { timeout: job.remaining, onChange: every(LOOK_INTERVAL) });
}

/** `page.setViewportSize()`, which resizes the real window. */
export function viewportFeature({ pages }: MainContext): Feature<typeof viewportCommands> {
  const firstSizes = new Map<BrowserWindow, ViewportSize>();
  return {
    commands: {
      async setViewportSize(job, id, wanted) {
        const page = await pages.require(id, job.remaining);
        const contents = contentsOf(page);
        const window = windowOf(contents);
        if (!window || page.host.kind() !== 'window')
          throw new PenningError(
            'unsupported',
            `the app sets the size of a ${page.host.kind()}. Resize the page of its window`,
          );
        const zoom = contents.getZoomFactor();
        const content = { width: Math.round(wanted.width * zoom), height: Math.round(wanted.height * zoom) };
        checkLimits(window, content);
        if (!firstSizes.has(window)) firstSizes.set(window, window.getContentBounds());
        window.setContentSize(content.width, content.height);
        // A zoomed page cannot have every size.
        await resized(job, page, wanted, zoom === 1 ? 0 : Math.ceil(1 / zoom));
      },
    },
    reset() {
      for (const [window, { width, height }] of firstSizes)
        if (!window.isDestroyed()) window.setContentSize(width, height);
      firstSizes.clear();
    },
  };
}

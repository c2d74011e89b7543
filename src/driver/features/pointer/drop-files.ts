import type { Job } from '../../../chain/run/job';
import type { ElementTarget, PointerAction, PointerOptions } from '../../../protocol/shapes/actions';
import { act, Retry } from '../../input/action';
import type { FrameDocument } from '../../pages/frames/frame-document';
import type { PageCalls } from '../../pages/page-calls';
import { aimingOf } from './hit-checks';

/** The protocol's bits for copy, link and move, which a file manager offers. */
const OPERATIONS = 1 | 2 | 16;

/** Drags files in from outside the app, and lets go over the element. */
export async function dropFiles(
  calls: PageCalls,
  job: Job,
  element: ElementTarget,
  files: string[],
  options: PointerOptions,
): Promise<void> {
  const action: PointerAction = { ...aimingOf(options), to: 'hover', drag: 'target', enabled: true };
  const data = { items: [], files, dragOperationsMask: OPERATIONS };
  const watching = new Map<FrameDocument['context'], FrameDocument>();
  try {
    await act(
      calls,
      job,
      element,
      action,
      async ({ doc, session, devices, prepared }): Promise<void | Retry> => {
        if (prepared.next !== 'point') return;
        // The document is known only now, and must be watching when the aim is taken.
        if (!watching.has(doc.context)) {
          watching.set(doc.context, doc);
          await doc.ask('beginDrop', [undefined], job.remaining);
          return new Retry();
        }
        const { keyboard, pacer } = devices;
        const send = async (type: 'dragEnter' | 'dragOver' | 'drop' | 'dragCancel'): Promise<void> => {
          const event = { type, ...prepared.point, data, modifiers: keyboard.modifiers };
          await devices.handled(pacer.send(session, 'Input.dispatchDragEvent', event));
          await pacer.settled();
        };
        let dropping = false;
        try {
          // The second `dragOver` enters a drop zone that the first has brought up.
          for (const type of ['dragEnter', 'dragOver', 'dragOver'] as const) await send(type);
          const miss = await doc.ask('dropObstacle', [true], job.remaining);
          if (miss || job.over) return new Retry(miss);
          dropping = true;
        } finally {
          await send(dropping ? 'drop' : 'dragCancel');
        }
      },
    );
  } finally {
    for (const doc of watching.values()) void doc.ask('endDrop', [], job.remaining).catch(() => undefined);
  }
}

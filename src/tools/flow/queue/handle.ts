import type { PenningError } from '../../../index';
import type { Queue } from './queue';

type Outcome = () => Promise<unknown>;
type Recovery = (error: unknown) => Promise<unknown>;

/**
 * What awaiting a flow gives. As with promises, `then` and `catch` make new ones. Unlike those, they lead back to the
 * queue, so that more actions can follow.
 */
export class Handle {
  /** Whether an action has been queued through this handle. */
  extended = false;

  constructor(
    private readonly queue: Queue,
    private readonly base: Outcome = () => queue.idle(),
    private readonly recover?: Recovery,
  ) {}

  /** The handle that `then` gives. */
  after(onDone?: (result: unknown) => unknown, onFailure?: (error: unknown) => unknown): Handle {
    // A callback that throws may be the one that was to end the flow, and Electron would keep the script alive.
    const guarded = async (result: unknown): Promise<unknown> => {
      try {
        return await (typeof onDone === 'function' ? onDone(result) : result);
      } catch (error) {
        await this.queue.halt(error instanceof Error ? error : new Error(String(error)));
        throw error;
      }
    };
    return new Handle(this.queue, this.#watched(this.#outcome().then(guarded, onFailure)), this.recover);
  }

  /** The handle that `catch` gives. */
  rescued(onFailure: (message: string, error: PenningError) => unknown): Handle {
    const { queue } = this;
    let recovered: Promise<unknown> | undefined;
    const recover: Recovery = (error) =>
      (recovered ??= Promise.resolve().then(() =>
        onFailure(error instanceof Error ? error.message : String(error), error as PenningError),
      ));
    queue.caught = true;
    const outcome = this.#outcome().catch(recover);
    // The queue may fill again, and fail then.
    void outcome.then(
      () => queue.onFailure((error) => void recover(error)),
      () => undefined,
    );
    return new Handle(queue, this.#watched(outcome), recover);
  }

  async #outcome(): Promise<unknown> {
    const { extended } = this;
    const result = await this.base();
    return extended ? this.queue.idle().catch(this.recover) : result;
  }

  /** Leaves a rejection unhandled unless someone asks for it, or a `catch` elsewhere on the flow has heard of it. */
  #watched(outcome: Promise<unknown>): Outcome {
    let asked = false;
    void outcome.catch((error: unknown) => {
      if (!asked && !(this.queue.caught && error === this.queue.failure)) throw error;
    });
    return () => ((asked = true), outcome);
  }
}

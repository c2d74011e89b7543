import type { domCommands } from '../../../protocol/commands/driver';
import type { Feature } from '../../pages/feature';
import type { PageCalls } from '../../pages/page-calls';
import type { DomRecording } from './recording';

/** The DOM for traces. Its code and its library are loaded at first use. */
export function domFeature(calls: PageCalls): Feature<typeof domCommands> {
  let recording: DomRecording | undefined;
  return {
    commands: {
      captureDom(_job, owner, page, patience) {
        if (recording?.owner !== owner) {
          recording?.stop();
          recording = new (require('./recording') as typeof import('./recording')).DomRecording(calls, owner);
        }
        return recording.capture(page, patience);
      },
      stopDom(_job, owner) {
        if (recording?.owner !== owner) return;
        recording.stop();
        recording = undefined;
      },
    },
  };
}

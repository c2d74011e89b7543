/** The objects that listeners and routes get are the core's own, so their classes gain the refusals. */
import { eventClasses } from '../../../client/entry';
import { refuseTheRest, type InterfaceName } from './refuse';

for (const [kind, { prototype }] of Object.entries(eventClasses))
  refuseTheRest(prototype, kind as InterfaceName);

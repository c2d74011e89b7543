import { app, session, type Session } from 'electron';
import type { Feature } from '../../../driver/pages/feature';
import type { permissionCommands } from '../../../protocol/commands/main';
import { invalidArgument } from '../../../protocol/errors';
import { wrap, type Method } from '../../electron/wrap';

/** Electron's name for each permission of the web. For `media`, it is the type that the details name. */
const NAMES = new Map([
  ...'background-sync clipboard-read geolocation local-fonts midi notifications payment-handler screen-wake-lock storage-access'
    .split(' ')
    .map((name) => [name, name] as const),
  ...['accelerometer', 'ambient-light-sensor', 'gyroscope', 'magnetometer'].map(
    (name) => [name, 'sensors'] as const,
  ),
  ['camera', 'video'],
  ['microphone', 'audio'],
  ['clipboard-write', 'clipboard-sanitized-write'],
  ['midi-sysex', 'midiSysex'],
]);

interface Details {
  requestingUrl?: string;
  mediaType?: string;
  mediaTypes?: string[];
}

/** Unlike `URL.origin`, it tells one custom scheme from another. */
function originOf(address: string): string | undefined {
  try {
    const { protocol, host } = new URL(address);
    return `${protocol}//${host}`;
  } catch {
    return undefined;
  }
}

/** Lets a test's grants come ahead of the app's permission handlers. Without handlers, Electron grants them anyway. */
export function permissionsFeature(): Feature<typeof permissionCommands> {
  const grants: { name: string | undefined; origin: string | undefined }[] = [];
  const clear = (): void => void grants.splice(0);

  function isGranted([, permission, third, details]: unknown[]): boolean {
    if (grants.length === 0) return false;
    const { requestingUrl = '', mediaType, mediaTypes = [mediaType] } = (details ?? {}) as Details;
    const from = originOf(typeof third === 'string' ? third : requestingUrl);
    const asked: unknown[] = permission === 'media' ? mediaTypes : [permission];
    const has = (wanted: unknown): boolean =>
      grants.some(({ name, origin }) => name === wanted && (origin ?? from) === from);
    return asked.length > 0 && asked.every(has);
  }

  function intercept(target: Session, setter: string, allow: Method): void {
    wrap(target, setter, (original, [handler]) => {
      if (typeof handler !== 'function') return original(handler);
      return original((...args: unknown[]) => (isGranted(args) ? allow : (handler as Method))(...args));
    });
  }

  function follow(target: Session): void {
    intercept(target, 'setPermissionCheckHandler', () => true);
    intercept(target, 'setPermissionRequestHandler', (_contents, _name, answer) => (answer as Method)(true));
  }

  app.on('session-created', follow);
  if (app.isReady()) follow(session.defaultSession);
  return {
    commands: {
      grantPermissions(_job, names, address) {
        const unknown = names.find((name) => !NAMES.has(name));
        if (unknown !== undefined)
          throw invalidArgument(
            `there is no permission ${unknown}. They are: ${[...NAMES.keys()].join(', ')}`,
          );
        const origin = address === undefined ? undefined : originOf(address);
        if (address !== undefined && !origin)
          throw invalidArgument(`the origin ${address} needs a scheme, as in https://example.com`);
        grants.push(...names.map((name) => ({ name: NAMES.get(name), origin })));
      },
      clearPermissions: clear,
    },
    reset: clear,
  };
}

import { app, session, type Session } from 'electron';
import { emulateMediaFromLaunch } from '../../../driver/features/media/index';
import type { DrivenPage } from '../../../driver/pages/driven-page';
import type { Feature } from '../../../driver/pages/feature';
import type { Emulation, HttpCredentials } from '../../../protocol/launch/launch-settings';
import type { MainContext } from '../main-context';
import { goOffline } from '../network/offline';

/** Applies the launch options that change what pages meet. */
export function emulationFeature({ isolation, launchFolder }: MainContext): Feature {
  if (!isolation) return {};
  const options = isolation.settings.emulation;
  const { httpCredentials, ignoreHTTPSErrors, locale } = options;
  if (ignoreHTTPSErrors) app.commandLine.appendSwitch('ignore-certificate-errors');
  if (locale) app.commandLine.appendSwitch('lang', locale);
  if (options.offline && launchFolder) goOffline(launchFolder);
  if (httpCredentials) answerLogins([httpCredentials].flat());
  app.on('session-created', (created) => emulateInSession(created, options));
  if (app.isReady()) emulateInSession(session.defaultSession, options);
  return { attach: (page) => emulateInPage(page, options) };
}

function emulateInSession(target: Session, { acceptDownloads, locale }: Emulation): void {
  if (acceptDownloads === false) target.on('will-download', (event) => event.preventDefault());
  if (locale) target.setUserAgent(target.getUserAgent(), locale);
}

function emulateInPage(driven: DrivenPage, emulation: Emulation): void {
  const page = driven.host.session;
  const { bypassCSP, colorScheme, extraHTTPHeaders, geolocation, locale, timezoneId } = emulation;
  if (bypassCSP) page.tell('Page.setBypassCSP', { enabled: true });
  if (colorScheme) emulateMediaFromLaunch(driven, { colorScheme });
  if (geolocation) page.tell('Emulation.setGeolocationOverride', { accuracy: 0, ...geolocation });
  if (locale) {
    page.tell('Emulation.setLocaleOverride', { locale });
    page.tell('Emulation.setUserAgentOverride', { userAgent: '', acceptLanguage: locale });
  }
  if (timezoneId) page.tell('Emulation.setTimezoneOverride', { timezoneId });
  if (extraHTTPHeaders) page.tell('Network.enable', {});
  if (extraHTTPHeaders) page.tell('Network.setExtraHTTPHeaders', { headers: extraHTTPHeaders });
}

function answerLogins(all: readonly HttpCredentials[]): void {
  app.on('login', (event, _contents, details, { isProxy }, answer) => {
    const { origin } = new URL(details.url);
    const found = all.find((each) => (each.origin?.toLowerCase() ?? origin) === origin);
    // Credentials that the server has just refused would be sent for ever.
    const refused = (details as { firstAuthAttempt?: boolean }).firstAuthAttempt === false;
    if (!found || isProxy || refused) return;
    event.preventDefault();
    answer(found.username, found.password);
  });
}

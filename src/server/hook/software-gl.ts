import type { App } from 'electron';
import { wrap } from '../electron/wrap';

const SWITCHES = { 'use-gl': 'angle', 'use-angle': 'swiftshader-webgl' };
const ABOUT_GRAPHICS = /gpu|gl\b|angle|vulkan|swiftshader|software-rasterizer/i;
/** From this version on, Chromium withdraws its fallback, so the switches could give WebGL to an app that has none. */
const FALLBACK_DEPRECATED = 130;

/**
 * On Xvfb, Chromium starts a GPU process, finds no GPU, and starts another that uses SwiftShader for WebGL.
 * This asks for the second at once, unless the app or the test makes any choice about graphics.
 */
export function skipGpuProbe(app: App): void {
  const { commandLine } = app;
  const switches = process.argv.filter((arg) => arg.startsWith('--') && !arg.startsWith('--user-data-dir='));
  if (parseInt(process.versions.chrome) >= FALLBACK_DEPRECATED) return;
  if (switches.some((arg) => ABOUT_GRAPHICS.test(arg))) return;
  for (const [name, value] of Object.entries(SWITCHES)) commandLine.appendSwitch(name, value);

  const added = Object.keys(SWITCHES);
  const withdraw = (): void => added.splice(0).forEach((name) => commandLine.removeSwitch(name));
  for (const method of ['appendSwitch', 'appendArgument', 'hasSwitch', 'getSwitchValue'])
    wrap(commandLine, method, (original, args) => {
      if (!app.isReady() && ABOUT_GRAPHICS.test(args.join('='))) withdraw();
      return original(...args);
    });
  wrap(app, 'disableHardwareAcceleration', (original, args) => {
    withdraw();
    return original(...args);
  });
}

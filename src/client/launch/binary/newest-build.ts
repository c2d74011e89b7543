import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { readOrEmpty } from '../process/process-table';
import { launchFailure } from '../startup/failure';

/** The default output folders of Electron Forge and electron-builder, and those of common templates. */
const OUTPUT_FOLDERS = ['out', 'dist', 'release', 'dist_electron'];
const CONFIG_FILES = [
  'package.json',
  ...['yml', 'yaml', 'json', 'json5', 'js', 'cjs', 'mjs', 'ts'].map((type) => `electron-builder.${type}`),
  ...['js', 'cjs', 'mjs', 'ts'].map((type) => `forge.config.${type}`),
];
/** A literal `output` or `outDir`, up to its first macro. Reading it as text runs none of the project's code. */
const OUTPUT_SETTING = /\b(?:output|outDir)["']?\s*:\s*["']?([^"'$,#}\r\n]+)/g;
/** The names of electron-builder's folders. They leave the architecture out for x64. */
const BUILDER_FOLDERS: Partial<Record<NodeJS.Platform, RegExp>> = {
  linux: /^linux(?:-(\w+))?-unpacked$/,
  win32: /^win(?:-(\w+))?-unpacked$/,
  darwin: /^mac(?:-(\w+))?$/,
};
const NOT_THE_APP = /^chrome[-_]|^(squirrel|elevate)\.exe$|\.(so[.\d]*|pak|dat|json|html|txt)$/i;

type System = Pick<NodeJS.Process, 'platform' | 'arch'>;

const isFolder = (file: string): boolean => existsSync(file) && statSync(file).isDirectory();
const entriesOf = (folder: string): string[] =>
  isFolder(folder) ? readdirSync(folder).map((name) => path.join(folder, name)) : [];

/** The binary, or the macOS bundle, of the project's newest build that runs on `system`. */
export function newestBuild(project: string, system: System = process): string {
  const configured = CONFIG_FILES.flatMap((name) =>
    [...readOrEmpty(path.join(project, name)).matchAll(OUTPUT_SETTING)].map(([, folder = '']) =>
      folder.trim(),
    ),
  );
  const outputs = [...new Set([...OUTPUT_FOLDERS, ...configured])];
  const [newest] = outputs
    .flatMap((output) => entriesOf(path.resolve(project, output)))
    // A version or a build identifier may add a level.
    .flatMap((folder) => [folder, ...entriesOf(folder)])
    .filter((folder) => runsOn(path.basename(folder), system))
    .flatMap((folder) => buildIn(folder, system.platform) ?? [])
    .sort((a, b) => b.time - a.time);
  if (newest) return newest.executable;
  throw launchFailure(
    `The project ${project} has no packaged build for ${system.platform} ${system.arch} in ${outputs.join(', ')}. ` +
      'Run electron-forge package or electron-builder --dir first, or name the binary in the option executable.',
  );
}

function runsOn(name: string, { platform, arch }: System): boolean {
  const match = new RegExp(`-${platform}-(\\w+)$`).exec(name) ?? BUILDER_FOLDERS[platform]?.exec(name);
  if (!match) return false;
  const emulated = { darwin: ['universal', 'x64'], win32: ['x64', 'ia32'] }[platform as string] ?? [];
  return [arch, ...emulated].includes((match[1] ?? 'x64').replace('armv7l', 'arm'));
}

/** A build is as new as its code: its binary may keep the date of Electron's release. */
function buildIn(
  folder: string,
  platform: NodeJS.Platform,
): { executable: string; time: number } | undefined {
  const mac = platform === 'darwin';
  const executable = mac
    ? entriesOf(folder).find((file) => file.endsWith('.app'))
    : binaryIn(folder, platform);
  if (!executable) return undefined;
  const resources = mac ? path.join(executable, 'Contents', 'Resources') : path.join(folder, 'resources');
  const code = entriesOf(resources).find((file) => /^app(\.asar)?$/.test(path.basename(file)));
  return code === undefined ? undefined : { executable, time: statSync(code).mtimeMs };
}

/** Electron is by far the largest program of a build. */
function binaryIn(folder: string, platform: NodeJS.Platform): string | undefined {
  return entriesOf(folder)
    .filter((file) => existsSync(file) && !NOT_THE_APP.test(path.basename(file)))
    .map((file) => ({ file, stats: statSync(file) }))
    .filter(
      ({ file, stats }) =>
        stats.isFile() && (platform === 'win32' ? /\.exe$/i.test(file) : stats.mode & 0o111),
    )
    .sort((a, b) => b.stats.size - a.stats.size)[0]?.file;
}

/** What a launcher tells the hook, as JSON in `PENNING_HOOK_ORDERS`. */
export interface HookSettings {
  readonly version: 1;
  /** The arguments that load the hook. */
  readonly loader: readonly string[];
  /** The launcher's other arguments, which a relaunched app needs too. */
  readonly switches: readonly string[];
  /** Whether windows stay hidden. */
  readonly hidden: boolean;
}

/** Reads the orders and removes them, so that no process that the app starts can follow them again. */
export function takeHookSettings(env: NodeJS.ProcessEnv): HookSettings | undefined {
  const text = env.PENNING_HOOK_ORDERS;
  delete env.PENNING_HOOK_ORDERS;
  return text ? (JSON.parse(text) as HookSettings) : undefined;
}

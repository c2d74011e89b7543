/**
 * The agent that finds elements and prepares actions. The driver puts it into an isolated world, which the page's
 * scripts cannot reach. A server in a renderer has no driver, and runs chains in it too.
 * This file is the entry of one script, which evaluates to its exports.
 */
import type { Compile } from '../chain/run/job';
import type { Clock, Realm } from '../chain/run/realm';
import { Runner } from '../chain/run/runner';
import { commands } from './commands';
import { defineGlobal, pageRoot, relayed, takeDeliveries } from './relay/deliveries';
import { hold, take } from './relay/element-tokens';
import { Changes } from './waiting/changes';
import { pageClock } from './waiting/clock';
import { whenLoaded } from './waiting/loaded';
import { servePortal } from './worlds/serve-portal';

function realmOf(root: () => unknown, clock: Clock = pageClock): Realm {
  const changes = new Changes(clock);
  return { clock, root, commands, onChange: (wake) => changes.once(wake) };
}

/** A runner for this document, for a host that shares its JavaScript world. */
export function createRunner(id: string, root: () => unknown, compile: Compile, clock?: Clock): Runner {
  return new Runner(id, realmOf(root, clock), compile);
}

/** Defines the global function `name`, which takes deliveries, for a host that can only evaluate text here. */
export function install(name: string, id: string, emit: (lines: string) => void): void {
  defineGlobal(name, takeDeliveries(id, realmOf(pageRoot), emit));
}

/** Installs the agent for the driver, and tells it when the document has loaded. */
export function installRelayed(name: string, id: string, binding: (text: string) => void): void {
  const loaded = relayed(name, id, binding, realmOf(pageRoot), { hold, take });
  if (!loaded) return;
  servePortal();
  whenLoaded(pageClock, loaded);
}

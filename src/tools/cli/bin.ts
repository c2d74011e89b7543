#!/usr/bin/env node
/** Starts the `penning` command. Each command is a new process, so compiling its code anew would be much of its time. */
import { homedir } from 'node:os';
import { join } from 'node:path';
import { preloadWithCache } from '../../server/hook/code-cache';

// The folder exists once an app has been launched or connected to. Until then nothing is kept.
for (const name of ['client', 'cli-main'])
  preloadWithCache(join(__dirname, `${name}.js`), join(homedir(), '.cache', 'penning', `${name}.v8`));

/** Built as a file of its own that every bundle shares, so that `instanceof` holds across them. */
export * from './chain/callback';
export * from './protocol/errors';
export * from './protocol/codec/summary';

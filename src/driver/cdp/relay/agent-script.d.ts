/** The build bundles src/page/agent.ts into this string: an expression whose value is that file's exports. */
declare module 'penning:agent' {
  const script: string;
  export default script;
}

/** The same for src/page/chain-agent.ts. */
declare module 'penning:chain-agent' {
  const script: string;
  export default script;
}

/** The same for src/page/trace/index.ts. */
declare module 'penning:dom-recorder' {
  const script: string;
  export default script;
}

/** The same for src/page/clock/index.ts. */
declare module 'penning:clock' {
  const script: string;
  export default script;
}

/** The build bundles script/index.ts into this string, which is safe inside a `script` element. */
declare module 'penning:viewer' {
  const script: string;
  export default script;
}

/** serve.ts gives the text of a file for such an import. */
declare module '*?source' {
  const source: string;
  export default source;
}

/** A fingerprint of everything that is served from the folder of these scripts. The bundler fills it in. */
declare const EDITION: string;
declare module "*.css" {
  const text: string;
  export default text;
}
/** The files that the worker downloads, and the number of bytes in each. */
declare const SIZES: Record<string, number>;
/** Sphinx's own, on the search page. */
declare const Search: { htmlToText(html: string, anchor?: string): string };
interface Window {
  MathJax?: { startup?: { promise?: Promise<void> } };
}

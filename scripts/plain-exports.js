// Vitest gives each export a getter, which V8 cannot inline into the solver's loops. A module's constants and functions
// never change once it has loaded, and no import is circular, so they can be plain values.
const TO_VALUES = `
for (const [name, value] of Object.entries(__vite_ssr_exports__)) Object.defineProperty(__vite_ssr_exports__, name, { value });`;

/** A Vite plugin for the tests, which acts on the modules whose path matches. */
export const plainExports = (paths) => ({
  name: 'plain-exports',
  enforce: 'post',
  transform: (code, path) =>
    paths.test(path) && !/^export let /m.test(code) ? { code: code + TO_VALUES, map: null } : undefined,
});

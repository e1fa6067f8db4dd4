// Lets ggwave load under the apps' content policy. Its Emscripten glue builds two kinds of function from text
// and fetches its own inlined WebAssembly; these stand-ins do the same work with neither.
import type { Plugin } from 'vite';

const STAND_INS: Record<string, string> = {
  createNamedFunction: `(name, body) {
    return function (...values) { return body.apply(this, values); };
  }`,
  // ggwave binds no classes, so there is never a "this" to pass.
  craftInvokerFunction: `(name, [returned, , ...types], owner, invoke, target) {
    return (...values) => {
      const destructors = [];
      const result = invoke(target, ...types.map((type, at) => type.toWireType(destructors, values[at])));
      runDestructors(destructors);
      return returned.name === 'void' ? undefined : returned.fromWireType(result);
    };
  }`,
  getBinaryPromise: `() { return Promise.resolve().then(() => getBinary(wasmBinaryFile)); }`,
};

export function ggwaveWithoutEval(): Plugin {
  return {
    name: 'ggwave-without-eval',
    enforce: 'pre',
    transform(code, id) {
      if (!id.endsWith('/ggwave/ggwave.js')) return undefined;
      for (const [name, standIn] of Object.entries(STAND_INS)) {
        const [before, after, ...more] = code.split(`function ${name}(`);
        if (after === undefined || more.length > 0) throw new Error(`ggwave no longer defines ${name} once.`);
        code = `${before}function ${name}${standIn}function unused_${name}(${after}`;
      }
      // Its branch for Node never runs in a page.
      return { code: code.replace(/require\("(fs|path)"\)/g, 'undefined'), map: null };
    },
  };
}

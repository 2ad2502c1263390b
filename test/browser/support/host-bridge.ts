import type { Page } from "playwright-core";
import type { Host } from "../../../src/playground/host";

/**
 * Lets office.js in the page reach a host in this process, through `window.external`. office.js asks about its context
 * synchronously, so those answers are sent ahead. Requests, replies and events cross as JSON.
 */
export async function connectHost(page: Page, host: Host) {
  let external = host.connect();

  function callback(id) {
    // A reply may come after its page has closed.
    return (...args) =>
      void page.evaluate(([id, json]) => window.fromHost(id, json), [id, encode(args)]).catch(() => {});
  }

  await page.exposeFunction("toHost", (method, json) => {
    if (method === "connect") external = host.connect();
    else external[method](...JSON.parse(json).map((it) => (it?.callbackId ? callback(it.callbackId) : it)));
  });
  const answers = encode({ GetHostInfo: external.GetHostInfo, GetContext: external.GetContext });
  await page.addInitScript(defineExternal, { answers, methods: Object.keys(external) });
}

/** JSON in which each function, such as a SafeArray's `toArray`, is replaced by what it returns. */
function encode(value) {
  return JSON.stringify(value, (_, it) => (typeof it === "function" ? { $returns: [it()] } : it));
}

/** Runs in the page. */
function defineExternal({ answers, methods }) {
  const decode = (json) => JSON.parse(json, (_, it) => (it?.$returns ? () => it.$returns[0] : it));
  const callbacks = new Map();
  const register = (callback) => {
    const callbackId = Math.random();
    callbacks.set(callbackId, callback);
    return { callbackId };
  };
  const send = (method, args) =>
    void window.toHost(method, JSON.stringify(args.map((it) => (typeof it === "function" ? register(it) : it))));

  window.fromHost = (id, json) => void callbacks.get(id)?.(...decode(json));
  window.external = {
    ...Object.fromEntries(methods.map((method) => [method, (...args) => send(method, args)])),
    ...decode(answers),
  };
  window.toHost("connect");
}

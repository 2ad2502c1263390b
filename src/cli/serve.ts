import { createServer, type Server } from "node:http";
import { createServer as createSecureServer, type ServerOptions } from "node:https";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { answerFrom, listenOnLoopback, readInside, type FileLookup } from "./serve-files";
import { packaged } from "./site-files";

export interface Running {
  readonly url: string;
  close(): void;
}

const OFFICE_JS = "/office-js/";
const CDN_SCRIPT = /<script[^>]*appsforoffice\.microsoft\.com[^>]*><\/script>/;
const LOCAL_SCRIPTS = `<script src="/connect.js"></script><script src="${OFFICE_JS}office.js"></script>`;
/** office.js looks for Excel in `window.external`. */
const CONNECT = "window.external = parent.connectAddIn();";
/** Has the browser itself refuse any request that would leave this server. */
const STAY_LOCAL = "default-src 'self' data: blob:; style-src 'self' 'unsafe-inline'; frame-ancestors 'self'";

/** Serves the playground over HTTP. The add-in is as built, but takes office.js from node_modules. */
export async function servePlayground(port: number): Promise<Running> {
  const addIn = dirname(packaged("dist/taskpane.html"));
  const playground = dirname(packaged("lib/playground/index.html"));
  const officeJs = officeJsFolder();
  const lookup: FileLookup = async (path) => {
    if (path === "/connect.js") return CONNECT;
    if (path.startsWith(OFFICE_JS)) return readInside(officeJs, path.slice(OFFICE_JS.length));
    const file = (await readInside(playground, path)) ?? (await readInside(addIn, path));
    return path === "/taskpane.html" ? file?.toString().replace(CDN_SCRIPT, LOCAL_SCRIPTS) : file;
  };
  return run(createServer(answerFrom(lookup, { "Content-Security-Policy": STAY_LOCAL })), "http", port);
}

/** Serves the built add-in to Excel, which takes only HTTPS and, on the web, reads functions.json across origins. */
export function serveAddIn(port: number, certificate: ServerOptions): Promise<Running> {
  const addIn = packaged("dist");
  const answer = answerFrom((path) => readInside(addIn, path), { "Access-Control-Allow-Origin": "*" });
  return run(createSecureServer(certificate, answer), "https", port);
}

function officeJsFolder(): string {
  return dirname(createRequire(__filename).resolve("@microsoft/office-js/dist/office.js"));
}

async function run(server: Server, scheme: string, port: number): Promise<Running> {
  const url = `${scheme}://localhost:${await listenOnLoopback(server, port)}/`;
  return { url, close: () => server.close().closeAllConnections() };
}

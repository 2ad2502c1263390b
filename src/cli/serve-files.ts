import { readFile, realpath } from "node:fs/promises";
import type { IncomingMessage, RequestListener, Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, sep } from "node:path";

/** The contents at a URL path, if there are any. */
export type FileLookup = (path: string) => Promise<Buffer | string | undefined>;

const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1)(:\d+)?$/i;
const MEDIA_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".txt": "text/plain; charset=utf-8",
  ".png": "image/png",
  ".svg": "image/svg+xml",
};

/** Reads a file only if it really is inside `folder`, whatever dots or links its path holds. */
export async function readInside(folder: string, path: string): Promise<Buffer | undefined> {
  try {
    const [root, file] = await Promise.all([realpath(folder), realpath(join(folder, path))]);
    return file.startsWith(root + sep) ? await readFile(file) : undefined;
  } catch {
    return undefined;
  }
}

export function answerFrom(lookup: FileLookup, headers: Record<string, string>): RequestListener {
  return async (request, response) => {
    const { status, body, extension = ".txt" } = await reply(request, lookup);
    response.writeHead(status, {
      "Content-Type": MEDIA_TYPES[extension] ?? "application/octet-stream",
      // Excel shows a generic icon in place of one that it may not keep.
      "Cache-Control": extension === ".png" ? "public, max-age=3600" : "no-cache",
      "X-Content-Type-Options": "nosniff",
      ...headers,
    });
    response.end(body);
  };
}

interface Reply {
  status: number;
  body: Buffer | string;
  extension?: string;
}

async function reply({ headers, method, url = "/" }: IncomingMessage, lookup: FileLookup): Promise<Reply> {
  // A web page can point its own host name at loopback; that name then shows here.
  if (!LOOPBACK_HOST.test(headers.host ?? "")) return { status: 403, body: "Open this page as localhost." };
  if (method !== "GET" && method !== "HEAD") return { status: 405, body: "This server only hands out files." };
  const path = decodedPath(url);
  if (path === undefined) return { status: 400, body: "This address is not well formed." };
  const body = await lookup(path);
  return body === undefined ? { status: 404, body: "Not found." } : { status: 200, body, extension: extname(path) };
}

function decodedPath(url: string): string | undefined {
  try {
    return decodeURIComponent(new URL(url, "http://localhost").pathname).replace(/\/$/, "/index.html");
  } catch {
    return undefined;
  }
}

/** Resolves to the port, which the system picks if it is given as 0. */
export function listenOnLoopback(server: Server, port: number): Promise<number> {
  return new Promise((resolve, reject) => {
    server.once("error", reject);
    server.listen(port, "127.0.0.1", () => resolve((server.address() as AddressInfo).port));
  });
}

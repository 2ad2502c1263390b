import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { request } from "node:http";
import { get } from "node:https";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { generateCertificates } from "office-addin-dev-certs";
import { serveAddIn, servePlayground } from "../../src/cli/serve";
import { playgroundCommand } from "../../src/cli/serve-command";

let server;
beforeAll(async () => (server = await servePlayground(0)));
afterAll(() => server.close());

/** Unlike fetch, this sends the path and the Host header as they are given. */
async function ask(path, options = {}) {
  const response = await new Promise((resolve, reject) => {
    request(server.url, { path, ...options }, resolve)
      .on("error", reject)
      .end();
  });
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

test("the front page is the playground, and tells the browser to stay on this server", async () => {
  const { status, headers, body } = await ask("/");
  expect([status, headers["content-type"]]).toEqual([200, "text/html; charset=utf-8"]);
  expect(body).toContain('title="Recoder"');
  expect(headers["content-security-policy"]).toMatch(/^default-src 'self' data: blob:;/);
});

test("the pane takes office.js from node_modules instead of Microsoft's CDN", async () => {
  const { body } = await ask("/taskpane.html?_host_Info=Excel");
  expect(body).not.toMatch(/src="https?:/);
  expect(body).toContain('src="/office-js/office.js"');
  const original = readFileSync("node_modules/@microsoft/office-js/dist/office.js");
  expect((await ask("/office-js/office.js")).body).toBe(new TextDecoder().decode(original));
});

test("Excel may keep the icons, but asks again for the code", async () => {
  expect((await ask("/assets/icon-32.png")).headers["cache-control"]).toBe("public, max-age=3600");
  expect((await ask("/functions.js")).headers["cache-control"]).toBe("no-cache");
});

test.each([
  "/package.json",
  "/../package.json",
  "/..%2fpackage.json",
  "/..%5cpackage.json",
  "/..%2fcli.js",
  "/office-js/..%2fpackage.json",
  "/functions.js%00",
  "/assets",
])("%s is not one of its files", async (path) => {
  expect((await ask(path)).status).toBe(404);
});

test("a malformed address, another host name and an upload are each refused", async () => {
  expect((await ask("/%E0%A4%A")).status).toBe(400);
  expect((await ask("/", { headers: { host: "localhost.example.org" } })).status).toBe(403);
  expect((await ask("/", { method: "PUT" })).status).toBe(405);
});

test("Excel gets the add-in over HTTPS, unchanged and readable across origins", async () => {
  const folder = mkdtempSync(join(tmpdir(), "recoder-certificates-"));
  const paths = ["ca.crt", "localhost.crt", "localhost.key"].map((name) => join(folder, name));
  await generateCertificates(...paths);
  const [ca, cert, key] = paths.map((path) => readFileSync(path));
  rmSync(folder, { recursive: true });

  const secure = await serveAddIn(0, { cert, key });
  try {
    const response = await new Promise((resolve, reject) =>
      get(`${secure.url}taskpane.html`, { ca }, resolve).on("error", reject),
    );
    expect(response.headers["access-control-allow-origin"]).toBe("*");
    expect(await text(response)).toBe(readFileSync("dist/taskpane.html", "utf8"));
  } finally {
    secure.close();
  }
});

describe("recoder playground", () => {
  const run = (...words) =>
    playgroundCommand()
      .exitOverride()
      .configureOutput({ writeErr() {} })
      .parseAsync([...words, "--no-open"], { from: "user" });

  test("says when the port is taken", async () => {
    const { port } = new URL(server.url);
    await expect(run("--port", port)).rejects.toThrow(`Port ${port} is in use. Give another, or leave --port out.`);
  });

  test.each(["http", "-1", "70000", "80.5"])("refuses %s as a port", async (port) => {
    await expect(run("--port", port)).rejects.toThrow("Give a whole number up to 65535.");
  });
});

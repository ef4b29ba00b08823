import { readFile, realpath, stat } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { extname, join, sep } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".md": "text/plain; charset=utf-8",
  ".csv": "text/csv; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".ico": "image/x-icon",
  ".woff2": "font/woff2",
  ".wasm": "application/wasm",
  ".gz": "application/gzip",
};
const COMPRESSIBLE = /^text\/|json|svg|wasm/;

/** The first two isolate the page, which lets its workers share memory. */
const HEADERS = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
  "X-Content-Type-Options": "nosniff",
  Vary: "Accept-Encoding",
};

/** A server for a static export, where /data is data.html or data/index.html. It is not yet listening. */
export async function createSiteServer(folder: string): Promise<Server> {
  const root = await realpath(folder);
  return createServer((request, response) => {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    respond(root, request, response).catch(() => refuse(response, 500, "The file could not be read."));
  });
}

async function respond(root: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  if (request.method !== "GET" && request.method !== "HEAD") {
    return refuse(response.setHeader("Allow", "GET, HEAD"), 405, "Only GET and HEAD are served.");
  }
  const path = decodePath(request.url ?? "/");
  if (path === null) return refuse(response, 400, "The address is malformed.");
  const page = await findFile(root, [path, `${path.replace(/\/$/, "")}.html`, `${path}/index.html`]);
  const file = page ?? (await findFile(root, ["404.html"]));
  if (!file) return refuse(response, 404, "Not found.");

  const type = TYPES[extname(file)] ?? "application/octet-stream";
  const compress = COMPRESSIBLE.test(type) && /\bgzip\b(?!;\s*q=0(?![.\d]*[1-9]))/.test(encodingsOf(request));
  const contents = await readFile(file);
  const body = compress ? await promisify(gzip)(contents) : contents;
  response.writeHead(page ? 200 : 404, {
    "Content-Type": type,
    "Content-Length": body.length,
    // Only these files have a hash of their contents in their names.
    "Cache-Control": page && path.startsWith("/_next/static/") ? "max-age=31536000, immutable" : "no-cache",
    ...(compress && { "Content-Encoding": "gzip" }),
  });
  response.end(body);
}

function encodingsOf(request: IncomingMessage): string {
  return String(request.headers["accept-encoding"] ?? "");
}

function decodePath(url: string): string | null {
  try {
    return decodeURIComponent(url.split("?")[0]);
  } catch {
    return null;
  }
}

/** The first candidate that is a file inside `root`, once ".." and links have been followed. */
async function findFile(root: string, candidates: string[]): Promise<string | null> {
  for (const candidate of candidates) {
    const file = await realpath(join(root, candidate)).catch(() => null);
    if (file?.startsWith(root + sep) && (await stat(file)).isFile()) return file;
  }
  return null;
}

function refuse(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { "Content-Type": TYPES[".txt"] }).end(`${message}\n`);
}

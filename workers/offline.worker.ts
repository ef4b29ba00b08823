// The service worker, which keeps a copy of the whole site. Pages come from the server whenever it answers, so a
// reload shows a new build at once, and another program that later takes the port is not hidden.

/** Filled in by scripts/build-site.ts. The addresses are relative to this script. */
declare const BUILD: { id: string; files: string[] };

// TypeScript's types for a service worker cannot be loaded beside those for a page.
interface ServiceEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  addEventListener(type: "install" | "activate" | "fetch" | "message", listen: (event: ServiceEvent) => void): void;
  skipWaiting(): Promise<void>;
  clients: { claim(): Promise<void>; matchAll(options: { includeUncontrolled: true }): Promise<{ url: string }[]> };
};

const ROOT = new URL("./", location.href).href;
/** One origin may hold several Piths, under different base paths. */
const PREFIX = `pith ${ROOT} `;
const COPY = PREFIX + BUILD.id;
const ADDRESSES = new Set(BUILD.files.map((file) => new URL(file, ROOT).href));

self.addEventListener("install", (event) => event.waitUntil(copySite().then(() => self.skipWaiting())));
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));
self.addEventListener("message", (event) => event.waitUntil(dropOlderCopies()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET") return;
  const [address] = request.url.split(/[?#]/);
  const known = [address, `${address}/`].find((candidate) => ADDRESSES.has(candidate));
  if (isHashed(address)) event.respondWith(copyOf(address).then((copy) => copy ?? fetch(request)));
  else if (known) event.respondWith(fromServerOrCopy(request, known));
});

/** Such a name never gets other contents. */
function isHashed(address: string): boolean {
  return address.startsWith(`${ROOT}_next/static/`);
}

async function copySite(): Promise<void> {
  // Made anew, so that the order of the copies is that of their age, also after a return to an earlier build.
  await caches.delete(COPY);
  const requests = [...ADDRESSES].map(
    (address) => new Request(address, isHashed(address) ? {} : { cache: "no-cache" }),
  );
  await (await caches.open(COPY)).addAll(requests);
}

/** Called when a page has loaded. Any other open tab may still need the parts of its own build. */
async function dropOlderCopies(): Promise<void> {
  const tabs = await self.clients.matchAll({ includeUncontrolled: true });
  if (tabs.filter(({ url }) => url.startsWith(ROOT)).length > 1) return;
  const copies = (await caches.keys()).filter((name) => name.startsWith(PREFIX));
  await Promise.all(copies.slice(0, Math.max(0, copies.indexOf(COPY))).map((name) => caches.delete(name)));
}

async function fromServerOrCopy(request: Request, address: string): Promise<Response> {
  const response = await fetch(request).catch(() => Response.error());
  // A proxy answers with a 5xx for a server that has stopped.
  return response.type === "error" || response.status >= 500 ? ((await copyOf(address)) ?? response) : response;
}

async function copyOf(address: string): Promise<Response | undefined> {
  const match = (cacheName?: string): Promise<Response | undefined> =>
    caches.match(address, { cacheName, ignoreVary: true }).catch(() => undefined);
  const copy = (await match(COPY)) ?? (await match());
  // Without its stored address, which would replace the one from which a worker reads its settings.
  return copy && new Response(copy.body, copy);
}

export {};

import type { MessagePort, Worker } from "node:worker_threads";
import type { Endpoint } from "comlink";
// @ts-expect-error Comlink has no types beside this build of its adapter.
import nodeEndpoint from "comlink/dist/esm/node-adapter.mjs";

/** Gives a Node thread the shape of a Web Worker. */
export const endpointOf: (port: Worker | MessagePort) => Endpoint = nodeEndpoint;

// The entry point of a worker thread.
import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import { TaskHost } from "../lib/tasks/task-host.ts";
import { endpointOf } from "./thread-endpoint.ts";

if (parentPort) expose(new TaskHost(), endpointOf(parentPort));

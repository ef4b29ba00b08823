// The entry point of a worker thread.

import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import { shareMemory } from "../lib/base/shared-memory.ts";
import { TaskHost } from "../lib/tasks/task-host.ts";
import { endpointOf } from "./thread-endpoint.ts";

shareMemory();
if (parentPort) expose(new TaskHost(), endpointOf(parentPort));

import "./older-browsers.ts";
import { expose } from "comlink";
import { shareMemory } from "../lib/base/shared-memory.ts";
import { TaskHost } from "../lib/tasks/task-host.ts";
import { holdLifeline } from "./lifeline.ts";

shareMemory();
holdLifeline();
addEventListener("message", ({ data }: MessageEvent<MessagePort>) => expose(new TaskHost(), data), { once: true });

import "./older-browsers.ts";
import { expose } from "comlink";
import { TaskHost } from "../lib/tasks/task-host.ts";
import { holdLifeline } from "./lifeline.ts";

holdLifeline();
addEventListener("message", ({ data }: MessageEvent<MessagePort>) => expose(new TaskHost(), data), { once: true });

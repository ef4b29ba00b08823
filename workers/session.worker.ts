import "./older-browsers.ts";
import { expose } from "comlink";
import { shareMemory } from "../lib/base/shared-memory.ts";
import { holdLifeline } from "./lifeline.ts";
import { Session } from "./session.ts";

shareMemory();
holdLifeline();
expose(new Session());

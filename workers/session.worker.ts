import "./older-browsers.ts";
import { expose } from "comlink";
import { holdLifeline } from "./lifeline.ts";
import { Session } from "./session.ts";

holdLifeline();
expose(new Session());

import type { Writer } from "./formats.js";

export const write: Writer = ({ data }) => ({ bytes: data });

#!/usr/bin/env node
import { problemsOf } from "../core/diagnostics.js";
import { runProgram } from "./program.js";
import { printDiagnostics } from "./terminal.js";

// `glyphrom list | head` closes the pipe early, which is no fault.
process.stdout.on("error", (failure: NodeJS.ErrnoException) => {
  if (failure.code !== "EPIPE") throw failure;
});

void runProgram(process.argv)
  .catch((caught: unknown) => (printDiagnostics(problemsOf(caught)), 1))
  .then((status) => (process.exitCode = status));

// Preloaded into the command, this kills it as soon as a call of `fs` is done. KILL_AT is the function's name, a space,
// and a pattern for the last path that it is given.
const fs = require("node:fs");

const [name, pattern] = process.env.KILL_AT.split(" ");
const original = fs[name];
fs[name] = (...args) => {
  const result = original(...args);
  if (RegExp(pattern).test(name === "writeFileSync" ? args[0] : args[1])) process.kill(process.pid, "SIGKILL");
  return result;
};

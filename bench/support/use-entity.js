// Usage: use-entity.js MODULE. Times creating instances of the class that it exports, and setting their `name`.
const { finish } = require("./side-by-side");

const Entity = require(process.argv[2]);
const NAMES = Array.from({ length: 10 }, (_, index) => "x".repeat(index));
// Keeping the instances stops the engine from optimising them away.
const kept = new Array(1024);

function work(count) {
  let total = 0;
  for (let index = 0; index < count; index++) {
    const entity = (kept[index & 1023] = new Entity());
    for (const name of NAMES) entity.name = name;
    total += entity.size();
  }
  return total;
}

work(100_000);
const started = performance.now();
const total = work(3_000_000);
finish({ ms: performance.now() - started, total });

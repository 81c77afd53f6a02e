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

let total = 0;
const times = Array.from({ length: 20 }, () => {
  const started = performance.now();
  total += work(200_000);
  return performance.now() - started;
});
finish({ ms: Math.min(...times), total });

const { execFile } = require("node:child_process");
const path = require("node:path");
const { promisify } = require("node:util");
const { scenario } = require("./scenario");

// With "." the group's folder holds the output too. Vite's builds keep no results, so they transform every file.
test.each([
  ["vite dev", "pets", true],
  ["vite build", "pets", false],
  ["vite build --watch", "pets", false],
  ["vite build --watch", ".", false],
  ["rollup with a cache", "pets", true],
  ["rollup --watch", "pets", true],
  ["rollup --watch", ".", true],
  ["vitest --watch", "pets", true],
  ["vitest --watch with projects", "pets", true],
  ["vitest with a cache", "pets", false],
])("%s follows every change to the parts in %j", async (host, pets, keepsResults) => {
  const { stdout } = await promisify(execFile)(process.execPath, [path.join(__dirname, "follow.mjs"), host, pets]);
  const { steps, idleBuilds } = JSON.parse(stdout.split("\n").at(-1));
  expect(steps.map(({ name, shown }) => [name, shown])).toEqual(
    scenario(pets).steps.map(({ name, expected }) => [name, expected]),
  );
  expect(idleBuilds).toBeLessThan(3);
  if (!keepsResults) return;

  // The options, which the last step changes, are those of every group.
  const transformed = steps.slice(1, -1).flatMap((step) => step.transformed);
  expect(transformed).toContain(path.join(pets, "Pet.js"));
  expect(transformed.filter((file) => path.dirname(file) !== pets)).toEqual([]);
});

test.each([
  ["Rollup", 0],
  ["Rollup", 400],
  ["Vite", 0],
  ["a Vite worker", 0],
])("%s follows changes that its own watcher misses, with a build delay of %d", async (host, buildDelay) => {
  const script = path.join(__dirname, "blind-spots.mjs");
  const { stdout } = await promisify(execFile)(process.execPath, [script, host, buildDelay]);
  expect(stdout.trim()).toBe("afterCleaning,edited,inNewFolder,inRemadeFolder,made,mendedAgain,own,quickest");
});

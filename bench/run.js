// Runs every benchmark, or those named: `npm run bench -- builds runtime`.
const { execFileSync } = require("node:child_process");
const os = require("node:os");

const ALL = ["builds", "templates", "vite", "watch", "runtime", "check", "compile", "editor"];
const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !ALL.includes(name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". Choose from ${ALL.join(", ")}.`);

console.log(
  `Node ${process.version}, Babel ${require("@babel/core").version}, ${os.availableParallelism()} × ${os.cpus()[0].model}\n`,
);
for (const name of wanted.length > 0 ? wanted : ALL) {
  execFileSync(process.execPath, [require.resolve(`./${name}`)], { stdio: "inherit" });
  console.log();
}

// What must hold for every fixture. It asserts with Node's own module, so that it also runs outside Jest.
const assert = require("node:assert/strict");
const { compileAll, compileFile, runMain } = require("./fixture");

/** Returns what to snapshot: the ES module output with its warnings, or the error. */
function checkFixture(fixture, workspace, babel) {
  return fixture.error ? checkFails(fixture, workspace, babel) : checkRuns(fixture, workspace, babel);
}

function checkRuns({ sources, stdout, absent, warning }, workspace, babel) {
  const warnings = new Set();
  const onWarning = ({ message }) => warnings.add(message);
  const modules = compileAll(workspace, sources, { format: "module", babel, onWarning });
  checkWarnings([...warnings], warning);
  assert.equal(runMain(workspace, sources, "module"), stdout);
  if (!babel?.skipsCommonJs) {
    compileAll(workspace, sources.toReversed(), { format: "commonjs", babel });
    assert.equal(runMain(workspace, sources, "commonjs"), stdout);
  }

  const printed = Object.entries(modules).map(([file, code]) => `// ${file}\n${code}`);
  const text = printed.join("\n\n");
  for (const line of [...absent, workspace.root]) assert.ok(!text.includes(line), `The output holds ${line}:\n${text}`);
  return [text, ...warnings].join("\n\n");
}

/** There is one warning for each line that starts with a name in brackets. */
function checkWarnings(messages, expected) {
  const text = messages.join("\n\n");
  const count = expected.filter((line) => /^\[[\w-]+\]/.test(line)).length;
  assert.equal(messages.length, count, `Expected ${count} warnings, and got:\n${text}`);
  for (const line of expected) assert.ok(text.includes(line), `No ${line} in:\n${text}`);
}

function checkFails({ sources, error }, workspace, babel) {
  const messages = sources.flatMap((file) => {
    try {
      compileFile(workspace, file, { babel });
      return [];
    } catch (failure) {
      if (failure.name !== "PartialClassesError") throw failure;
      return [failure.message.replace(`${workspace.path(file)}: `, "")];
    }
  });
  assert.ok(messages.length > 0, "Every file compiled.");
  for (const message of messages)
    for (const line of error) assert.ok(message.includes(line), `No ${line} in:\n${message}`);
  return messages[0];
}

module.exports = { checkFixture };

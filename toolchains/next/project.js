// A Next.js app that shows the report of the bundlers' project, from a server component and from a client one.
const { once } = require("node:events");
const http = require("node:http");
const { after } = require("node:test");
const { createBundledProject } = require("../support/bundled-project");
const { runTool, startTool } = require("../support/servers");

const NEXT = require.resolve("next/dist/bin/next");

/** `next dev` asks the registry for Next's latest version. */
const registry = http.createServer((_request, response) => response.writeHead(404).end()).listen(0, "127.0.0.1");
const listening = once(registry, "listening");
after(() => registry.close().closeAllConnections());

async function environment() {
  await listening;
  return {
    NEXT_IGNORE_INCORRECT_LOCKFILE: "1",
    NEXT_TELEMETRY_DISABLED: "1",
    npm_config_registry: `http://127.0.0.1:${registry.address().port}/`,
    npm_config_update_notifier: "false",
  };
}

/** The app's own settings. They give each bundler a loader, which the adapter has to keep. */
const CONFIG = `{
  experimental: { agentUpgrade: false, cpus: 1 },
  outputFileTracingRoot: ${JSON.stringify(__dirname)},
  productionBrowserSourceMaps: true,
  turbopack: {
    root: ${JSON.stringify(__dirname)},
    rules: { "*.word": { loaders: [process.cwd() + "/word-loader.cjs"], as: "*.js" } },
  },
  webpack(config) {
    config.module.rules.push({ test: /\\.word$/, loader: process.cwd() + "/word-loader.cjs" });
    config.optimization.minimize = false;
    return config;
  },
}`;

const APP = {
  "word-loader.cjs": "module.exports = (text) => `export default ${JSON.stringify(text)};`;",
  "src/app/hello.word": "hello",
  "src/app/word.d.ts": 'declare module "*.word" { const word: string; export default word; }',
  // Only next-env.d.ts, which no project starts with, declares a style sheet.
  "src/app/page.module.css": ".page { color: teal; }",
  "src/app/layout.tsx": `
    export default function Layout({ children }: LayoutProps<"/">) {
      return <html><body>{children}</body></html>;
    }`,
  "src/app/page.tsx": `
    import report from "../report";
    import word from "./hello.word";
    import styles from "./page.module.css";
    import { Switch } from "./Switch";
    export default function Page() {
      return <main className={styles.page}><pre>{JSON.stringify(report)}</pre><b>{word}</b><Switch /></main>;
    }`,
  "src/app/Switch.tsx": `"use client";
    import { Component } from "react";
    import { Lamp } from "../lamp/Lamp.light";
    export partial class Switch extends Component {
      lamp = new Lamp();
    }`,
  "src/app/Switch.render.tsx": `"use client";
    export partial class Switch {
      render() { return <button onClick={() => this.lamp.light()}>{this.lamp.shade()}</button>; }
    }`,
};

function createApp(bundler, files, names) {
  const project = createBundledProject({ ...APP, ...files }, names);
  return {
    ...project,
    build: async (status) =>
      runTool(project.root, [NEXT, "build", `--${bundler}`], { env: await environment(), status }),
    dev: async () =>
      startTool(project.root, [NEXT, "dev", `--${bundler}`, "-H", "127.0.0.1", "-p", "0"], await environment()),
  };
}

function contentOf(html) {
  const textOf = (tag) => new RegExp(`<${tag}>(.*?)</${tag}>`).exec(html)?.[1].replaceAll("&quot;", '"');
  return { report: JSON.parse(textOf("pre")), word: textOf("b"), button: textOf("button") };
}

module.exports = { CONFIG, contentOf, createApp };

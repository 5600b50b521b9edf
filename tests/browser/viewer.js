// Runs invar, and opens what it writes as a local file. INVAR and CHROMIUM name the programs, if need be.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../..", import.meta.url));
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "invar-pages-"));
process.on("exit", () => fs.rmSync(folder, { recursive: true }));

/** Saves a file that lasts as long as this process, and returns its path. */
export function save(name, text) {
  fs.writeFileSync(path.join(folder, name), text);
  return path.join(folder, name);
}

export function invar(args, input = "") {
  const program = process.env.INVAR ?? path.join(root, "build/invar");
  const outcome = spawnSync(program, args, { cwd: root, input, encoding: "utf8", maxBuffer: 2 ** 28 });
  assert.ifError(outcome.error);
  return outcome;
}

function findChromium() {
  const candidates = process.env.PATH.split(path.delimiter).map((place) => path.join(place, "chromium"));
  const found = process.env.CHROMIUM ?? candidates.find((candidate) => fs.existsSync(candidate));
  assert.ok(found, "chromium is not on PATH; install it, or set CHROMIUM");
  return found;
}

export class Viewer {
  #browser;
  #tabs = new Map();
  #pages = 0;
  /** Errors, dialogs, breaches of the policy, and requests for anything but a page. */
  incidents = [];

  static async start() {
    const viewer = new Viewer();
    viewer.#browser = await chromium.launch({
      executablePath: findChromium(),
      args: ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
             "--disable-component-update", "--disable-sync"],
    });
    return viewer;
  }

  stop = () => this.#browser.close();

  /** Opens the page that the command writes. The settings are those of a Playwright context. */
  open(args, settings = {}) {
    return this.show(invar([...args, "--format", "html"]).stdout, settings);
  }

  async show(html, settings = {}) {
    const key = JSON.stringify(settings);
    if (!this.#tabs.has(key)) this.#tabs.set(key, await this.#newTab(settings));
    const tab = this.#tabs.get(key);
    await tab.goto(pathToFileURL(save(`${++this.#pages}.html`, html)).href);
    return tab;
  }

  async #newTab(settings) {
    const tab = await this.#browser.newPage({ viewport: { width: 1280, height: 900 }, offline: true, ...settings });
    tab.setDefaultTimeout(120_000);
    tab.on("pageerror", (error) => this.incidents.push(error.message));
    tab.on("console", (message) => this.incidents.push(message.text()));
    tab.on("request", (request) => request.isNavigationRequest() || this.incidents.push(request.url()));
    tab.on("dialog", (dialog) => {
      this.incidents.push(dialog.message());
      return dialog.dismiss();
    });
    return tab;
  }
}

/** The text of each match, with its spaces tidied. */
export async function texts(tab, selector) {
  return (await tab.locator(selector).allTextContents()).map((text) => text.replace(/\s+/g, " ").trim());
}

// Starts `invar lsp`, and starts it again when the user asks or names another program.
import { execFile } from "node:child_process";
import { homedir } from "node:os";
import { promisify } from "node:util";
import { commands, window, workspace, type ExtensionContext } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;
/** Starts and stops wait their turn, so that there is never a second server. */
let turns: Promise<void> = Promise.resolve();

function inTurn(action: () => Promise<void>): Promise<void> {
  turns = turns.then(action, action);
  return turns;
}

/** The client's own message for a program that does not start says neither why nor what to do. */
async function canServe(command: string, cwd: string | undefined): Promise<boolean> {
  try {
    const { stdout } = await promisify(execFile)(command, ["--help"], { cwd, timeout: 30_000 });
    return /^\s*lsp\b/m.test(stdout);
  } catch {
    return false;
  }
}

async function askForProgram(command: string): Promise<void> {
  const choice = await window.showErrorMessage(
    `Nothing is checked, because "${command} lsp" cannot be run. Install invar, or say where it is.`,
    "Set the path",
  );
  if (choice !== undefined) await commands.executeCommand("workbench.action.openSettings", "invar.path");
}

async function stop(): Promise<void> {
  const running = client;
  client = undefined;
  if (running?.isRunning()) await running.dispose();
}

export async function activate(context: ExtensionContext): Promise<void> {
  const outputChannel = window.createOutputChannel("invar");

  async function start(): Promise<void> {
    await stop();
    const command = (workspace.getConfiguration("invar").get<string>("path") || "invar").replace(/^~(?=\/)/, homedir);
    const cwd = workspace.workspaceFolders?.find(({ uri }) => uri.scheme === "file")?.uri.fsPath;
    if (!(await canServe(command, cwd))) return void askForProgram(command);
    client = new LanguageClient(
      "invar",
      { command, args: ["lsp"], options: { cwd } },
      {
        // Not the old versions that a comparison shows, since the files that they use are not beside them.
        documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "invar" })),
        synchronize: { configurationSection: "invar" },
        outputChannel,
      },
    );
    await client.start();
  }

  context.subscriptions.push(
    outputChannel,
    commands.registerCommand("invar.restart", () => inTurn(start)),
    workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("invar.path")) await inTurn(start);
    }),
  );
  await inTurn(start);
}

export function deactivate(): Promise<void> {
  return inTurn(stop);
}

// Writes docs/report.png.
import path from "node:path";
import { Viewer, root } from "./viewer.js";

const viewer = await Viewer.start();
const viewport = { width: 1140, height: 1270 };
const tab = await viewer.open(["check", "invariants/lemma-5.1-as-printed.inv"], { viewport });
await tab.screenshot({ path: path.join(root, "docs/report.png") });
await viewer.stop();

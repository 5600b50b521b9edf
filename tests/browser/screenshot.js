// Writes docs/report.png.
import path from "node:path";
import { Viewer, root } from "./viewer.js";

const viewer = await Viewer.start();
const tab = await viewer.open(["check", "invariants/lemma-5.1-as-printed.inv"], { viewport: { width: 1200, height: 1240 } });
await tab.screenshot({ path: path.join(root, "docs/report.png") });
await viewer.stop();

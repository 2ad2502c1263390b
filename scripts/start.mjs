// Adds the built add-in to desktop Excel. If that fails, it serves the playground, which gets this script's arguments.
import { ADD_IN_PORT, hasExcel } from "./start/excel.mjs";

if (hasExcel()) {
  await sideload().catch((failure) => servePlayground(`Recoder could not be added to Excel: ${failure.message}`));
} else {
  await servePlayground("There is no desktop Excel on this computer.");
}

async function sideload() {
  const { default: certificates } = await import("office-addin-dev-certs");
  const { default: debugging } = await import("office-addin-debugging");
  // This may ask for a password, which the server in the background could not do.
  await certificates.ensureCertificatesAreInstalled();
  await debugging.startDebugging("manifest.xml", {
    appType: debugging.AppType.Desktop,
    app: "excel",
    enableDebugging: false,
    devServerCommandLine: "node scripts/start/serve-add-in.mjs",
    devServerPort: ADD_IN_PORT,
  });
  console.log('In Excel, choose Recode on the Home tab. "npm stop" removes the add-in again.');
}

async function servePlayground(reason) {
  console.log(`${reason}\nServing the playground instead: the same add-in, in a spreadsheet in your browser.`);
  process.argv.splice(2, 0, "playground");
  await import("../lib/cli.js");
}

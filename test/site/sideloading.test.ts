import { execFileSync } from "node:child_process";

// Microsoft's packages use some that they do not declare, such as fs-extra, which package.json must then list.
test("the package that `npm start` uses to add the add-in to Excel can be loaded", () => {
  const script = `const it = require("office-addin-debugging");
    console.log(typeof it.startDebugging, typeof it.stopDebugging, it.AppType.Desktop);`;
  expect(execFileSync(process.execPath, ["-e", script], { encoding: "utf8" })).toBe("function function desktop\n");
});

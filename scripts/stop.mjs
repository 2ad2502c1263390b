// Undoes `npm start`: removes the add-in from Excel and stops its server.
import { hasExcel } from "./start/excel.mjs";

if (hasExcel()) {
  const { default: debugging } = await import("office-addin-debugging");
  await debugging.stopDebugging("manifest.xml");
} else {
  console.log(
    "There is no desktop Excel to remove the add-in from. To stop the playground, press Ctrl+C where it runs.",
  );
}

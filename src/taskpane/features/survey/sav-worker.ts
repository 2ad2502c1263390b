import { serveInWorker } from "../../../async";
import { savFile } from "./sav-file";

serveInWorker(savFile);

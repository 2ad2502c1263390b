import { serveInWorker } from "../../../async";
import { checkColumns } from "./check";

serveInWorker(checkColumns);

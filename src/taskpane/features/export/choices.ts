import { create } from "zustand";
import { createJSONStorage, persist } from "zustand/middleware";
import { DIALECT_NAMES, TARGET_NAMES, type Dialect, type Target } from "../../../export";

interface ExportChoices {
  readonly to: Target;
  readonly dialect: Dialect;
  /** The SQL table to select from. */
  readonly table: string;
  readonly wholeTable: boolean;
  readonly isScript: boolean;
  /** The file that a whole script reads. */
  readonly file: string;
}

/** The language and the dialect are remembered on this computer, where the browser allows it. */
export const useExportChoices = create<ExportChoices>()(
  persist(
    (): ExportChoices => ({
      to: "excel",
      dialect: "postgresql",
      table: "",
      wholeTable: false,
      isScript: false,
      file: "",
    }),
    {
      name: "recoder-export",
      storage: createJSONStorage(() => localStorage),
      partialize: ({ to, dialect }) => ({ to, dialect }),
      merge(stored, initial) {
        const { to = initial.to, dialect = initial.dialect } = (stored ?? {}) as Partial<ExportChoices>;
        return to in TARGET_NAMES && dialect in DIALECT_NAMES ? { ...initial, to, dialect } : initial;
      },
    },
  ),
);

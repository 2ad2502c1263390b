/** How this workbook counts days and writes numbers. It is set whenever cells are read. */
export const locale: { is1904?: boolean; decimal: "point" | "comma" } = { decimal: "point" };

/** Answers that show the questionnaire's own numbers: "1 - Poor", "2", "Very sensitive 10", "disapprove (-1)". */
export interface Numbered {
  readonly code: number;
  /** Empty for a bare number. */
  readonly label: string;
  /** Only a space separates the number from the label, as in "2 weeks" or "Group 2". */
  readonly isLoose: boolean;
}

const CODE = String.raw`(?<code>[-+]?\d{1,3})(?:\.0)?`;
const LABEL = String.raw`(?<label>[\p{L}¿"'<>$].*)`;
const MARKED = [
  String.raw`^\(?${CODE}\)?$`,
  String.raw`^[([]?${CODE}\s*[-–—=.:)\]]+\s*${LABEL}$`,
  String.raw`^[([]?${CODE}(?:\s*[=:)\]]|\.\s)\s*(?<label>\d.*)$`,
  String.raw`^${CODE}\s*\(${LABEL}\)$`,
  String.raw`^\(?(?<label>\p{L}\D*?)\)?\s*[([]${CODE}[)\]]$`,
  String.raw`^(?<label>\p{L}\D*?)\s*(?:[=:]|\s[-–]\s)\s*${CODE}$`,
].map((pattern) => new RegExp(pattern, "su"));
const LOOSE = [
  String.raw`^${CODE}\s*(?<label>\p{L}\D*)$`,
  String.raw`^(?<label>\(?\p{L}\D*?)\s*(?:(?<=\S)-)?${CODE}$`,
].map((pattern) => new RegExp(pattern, "su"));

export function splitNumbered(text: string): Numbered | undefined {
  const plain = text.trim().replace("−", "-");
  for (const pattern of [...MARKED, ...LOOSE]) {
    const { code, label = "" } = pattern.exec(plain)?.groups ?? {};
    if (code !== undefined) return { code: Number(code), label, isLoose: LOOSE.includes(pattern) };
  }
  return undefined;
}

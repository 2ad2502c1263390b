import type { WorkbookState } from "./workbook-state";
import { found, HostError, internalError, invalidArgument } from "./host-error";

const MAX_PART_BYTES = 1_000_000;

// eslint-disable-next-line no-control-regex -- XML forbids exactly these characters
const NOT_XML = /[\u0000-\u0008\u000b\u000c\u000e-\u001f\ufffe\uffff]|&(?!(?:amp|lt|gt|quot|apos|#x?[\da-f]+);)/;

/** Custom XML parts: all of them, or those of one namespace. */
export class XmlParts {
  constructor(
    private readonly state: WorkbookState,
    private readonly namespace?: string,
  ) {}

  get items(): XmlPart[] {
    const parts = [...this.state.xmlParts.keys()].map((id) => new XmlPart(this.state, id));
    return parts.filter((part) => this.namespace === undefined || part.namespaceUri === this.namespace);
  }

  getByNamespace(namespace: string): XmlParts {
    return new XmlParts(this.state, namespace);
  }

  getItemOrNullObject(id: string): XmlPart | null {
    return this.state.xmlParts.has(id) ? new XmlPart(this.state, id) : null;
  }

  getItem(id: string): XmlPart {
    return found(this.getItemOrNullObject(id));
  }

  add(xml: string): XmlPart {
    if (!xml.startsWith("<") || NOT_XML.test(xml)) throw invalidArgument("This is not XML.");
    if (!this.state.quirks.keepsXml) throw internalError();
    if (new TextEncoder().encode(xml).length > MAX_PART_BYTES) {
      throw new HostError("GeneralException", "The custom XML part is too large.");
    }
    const id = this.state.newId();
    this.state.xmlParts.set(id, xml);
    return new XmlPart(this.state, id);
  }
}

class XmlPart {
  constructor(
    private readonly state: WorkbookState,
    readonly id: string,
  ) {}

  get identity(): object {
    return { Id: this.id };
  }
  get namespaceUri(): string {
    return /^<[^>]*\sxmlns="([^"]*)"/.exec(this.getXml())?.[1] ?? "";
  }

  getXml(): string {
    return found(this.state.xmlParts.get(this.id) ?? null);
  }

  delete(): void {
    this.state.xmlParts.delete(this.id);
  }
}

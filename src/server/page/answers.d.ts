// The JSON that the server answers the page with. Sign and Reading are those of `situate parse --json`.

interface Thing {
  iri: string;
  label: string;
}
interface Paged<Item> {
  total: number;
  items: Item[];
}

interface About {
  documents: number;
  sentences: number;
  words: number;
  languages: string[];
  language: string;
  infer: boolean;
  prefixes: Record<string, string>;
  cookbook: Record<string, string>;
}

interface Sign {
  name: string;
  kind: "word" | "phrase" | "trace";
  role?: string;
  start: number;
  end: number;
  concepts: string[];
  attributes: Record<string, string[]>;
  links: Record<string, string[]>;
  schema?: string;
  robust?: boolean;
  daughters?: Sign[];
  form?: string;
  lemma?: string;
  lexeme?: string;
  upos?: string;
  features?: string[];
  head?: string | null;
  relation?: string;
}
interface Exception {
  default: string;
  weight: number;
  object: string;
  learned?: boolean;
  reasons?: string[];
}
interface Reading {
  score: number;
  strict: boolean;
  tree: Sign;
  exceptions: Exception[];
  decided_by?: string[];
  terms: { text: string; word: number; by_head: boolean; iris: string[] }[];
}
interface Shown {
  tree: string;
  arcs: string;
  predications: string[];
  facts: { subject: string; property: string; object: string; inferred: boolean }[];
}
interface Parsed {
  parse: {
    text: string;
    readings: Reading[];
    unknown?: string[];
    matches?: { text: string; type: string; fields: Record<string, string> }[];
  };
  words: string[];
  shown: Shown[];
}
interface Analysis {
  language: string;
  sentences: Parsed[];
  labels: Record<string, string>;
  turtle: string;
}

interface Mark {
  begin: number;
  end: number;
  kind: "term" | "name" | "character" | "hit";
  things: Thing[];
}
interface Line {
  iri: string;
  text: string;
  language: string;
  document: Thing;
  opens_paragraph: boolean;
  marks: Mark[];
}
interface Passage extends Paged<Line> {
  label: string;
  from: number;
  page: number;
}

interface Term extends Thing {
  is_class: boolean;
  own_hits: number;
  hits: number;
  narrower: number;
}
interface Entry extends Paged<Line> {
  label: string;
  labels: { text: string; language: string }[];
  comment: string;
  see_also: string[];
  broader: Term[];
  narrower: Term[];
}

interface Cell {
  kind: "iri" | "blank" | "literal";
  text: string;
  is_term: boolean;
}
interface Results {
  columns: string[];
  rows: { cells: (Cell | null)[]; lines: Line[] }[];
  truth?: boolean;
  has_more: boolean;
  are_examples: boolean;
  is_graph: boolean;
  warnings: string[];
  prefixes: Record<string, string>;
}

interface Answer {
  kind: "list" | "count" | "truth" | "finished" | "fault";
  text: string;
  total: number;
  items: { text: string; iri?: string; support: { text: string; sentence?: string; document?: string }[] }[];
  fault?: { words: string; begin: number; end: number; cause: string } | null;
  understood?: string;
  uses_context?: boolean;
  notes?: string[];
  rules?: string[];
  theme?: string;
  sparql?: string;
}

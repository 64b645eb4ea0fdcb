/** A worksheet as Python sends it. `engine/by_hand/worksheet.py` explains the fields. */

export type Entries = Record<string, string>;

export interface Note {
  text: string;
  states: string[];
  arrows: [string, string][];
}

export interface Keypad {
  mode: "members" | "typing" | "choice";
  keys: string[];
  whole: string[];
  brackets: string;
}

export interface Cell {
  key: string;
  label: string;
  keypad: Keypad;
  prompt: Note;
  answer: string;
  explanation: Note;
  text: string;
  status: "empty" | "unreadable" | "wrong" | "right";
  feedback: Note[];
}

export interface Diagram {
  caption: string;
  dot: string;
  description: string;
}

export interface Table {
  title: string;
  diagrams: Diagram[];
  heading: string[];
  rows: (string | Cell)[][];
}

export interface Worksheet {
  title: string;
  task: string;
  entries: Entries;
  tables: Table[];
  result: Diagram | null;
  finish: string;
}

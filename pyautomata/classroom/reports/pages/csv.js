// @ts-check
// Writing CSV, and reading it as spreadsheets save it.

const LINES_ABOVE_HEADER = 20;

/**
 * A quote goes before what a spreadsheet would take for a formula. Reading takes it off again.
 * @param {string} text
 */
function csvCell(text) {
  const safe = /^\s*[=+\-@]/.test(text) ? `'${text}` : text;
  return /[",;|\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** @param {string[][]} rows */
export function csvText(rows) {
  const text = rows.map((row) => `${row.map(csvCell).join(",")}\r\n`).join("");
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text; // Excel needs it to read UTF-8
}

/**
 * The rows below the first that has these titles: each one's number, and its cells by their titles.
 * @param {ArrayBuffer} bytes
 * @param {string[]} needed
 */
export function csvRows(bytes, needed) {
  const text = decoded(bytes);
  for (const separator of ",;\t|") {
    const rows = split(text, separator);
    const titles = rows.slice(0, LINES_ABOVE_HEADER).map((row) => row.map((x) => x.toLowerCase()));
    const place = titles.findIndex((row) => needed.every((title) => row.includes(title)));
    const header = titles[place];
    if (!header) continue;
    return rows.flatMap((row, index) => {
      if (index <= place || !row.some(Boolean)) return [];
      if (row.slice(header.length).some(Boolean)) {
        throw new Error(`row ${index + 1} has more cells than the header`);
      }
      const cells = new Map(header.map((title, column) => [title, row[column] ?? ""]));
      return [{ number: index + 1, cells }];
    });
  }
  throw new Error(`it has no header with the columns ${needed.join(", ")}`);
}

/** @param {ArrayBuffer} bytes */
function decoded(bytes) {
  const first = new Uint8Array(bytes)[0];
  const encoding = first === 0xff ? "utf-16le" : first === 0xfe ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/**
 * @param {string} text
 * @param {string} separator
 */
function split(text, separator) {
  const quoted = ' *"([^"]*(?:""[^"]*)*)" *';
  const pattern = `(?:${quoted}|([^${separator}\\r\\n]*))([${separator}]|\\r\\n|\\r|\\n|$)`;
  /** @type {string[][]} */
  const rows = [[]];
  for (const [, inQuotes, bare = "", end] of text.matchAll(new RegExp(pattern, "g"))) {
    const cell = (inQuotes?.replaceAll('""', '"') ?? bare).trim();
    rows.at(-1)?.push(cell.replace(/^'(?=[=+\-@])/, ""));
    if (end !== separator) rows.push([]);
  }
  return rows;
}

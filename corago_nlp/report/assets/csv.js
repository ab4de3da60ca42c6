// Saving rows for a spreadsheet, as support/tables/writing.py writes them.

const FORMULA = /^'*\s*[=+\-@\t\r]/;

function csvCell(value) {
  if (typeof value === "number") return DATA.delimiter === ";" ? `${value}`.replace(".", ",") : `${value}`;
  const text = value ?? "";
  return text && `"${FORMULA.test(text) ? "'" : ""}${text.replaceAll('"', '""')}"`;
}

// `records` are objects with the same keys, which are the headers.
function saveCsv(name, records) {
  const lines = [Object.keys(records[0]), ...records.map(Object.values)].map(
    (cells) => `${cells.map(csvCell).join(DATA.delimiter)}\r\n`,
  );
  const href = URL.createObjectURL(new Blob(["\ufeff", lines.join("")], { type: "text/csv" }));
  html("a", { href, download: `${name}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

const workRecord = (work) => ({ work_id: work.id, title: work.title });
const placeRecord = (place) => ({ place: place?.name, lat: place?.lat, lon: place?.lon });

"""Writing a known table in a random one of the dialects that people use."""

import gzip
import io
import zipfile

import openpyxl

DATE_FORMS = (
    "%Y-%m-%d",
    "%Y%m%d",
    "%d-%m-%Y",
    "%m/%d/%Y",
    "%d.%m.%Y",
    "%d %b %Y",
    "%Y/%m/%d 00:00",
)
MISSING = ("", "NA", "n/a", "NaN", "-", "null", "-999", "#N/A")


def write_dialect(folder, random, names, rows):
    """`names` has each column's possible names; cells are dates, floats, None or text."""
    delimiter, form, blank = (random.choice(c) for c in (",;\t", DATE_FORMS, MISSING))
    comma = delimiter != "," and random.random() < 0.5
    style = random.choice([str.upper, str.title, str, lambda name: f"  {name} "])
    header = [style(random.choice(choices)) for choices in names]
    rows = random.sample(rows, len(rows)) if random.random() < 0.5 else rows
    order = random.sample(range(len(header)), len(header))
    titles = random.choice([[], ["Metingen café"], ["Export of 3 May", ""]])
    packing = random.choice(["csv", "csv", "gz", "zip", "xlsx"])
    path = folder / f"table.{packing}"
    if packing == "xlsx":
        book = openpyxl.Workbook()
        for row in [[title] for title in titles] + [[r[i] for i in order] for r in [header, *rows]]:
            book.active.append(row)
        book.save(path)
        return path

    def cell(value):
        if isinstance(value, float):
            return f"{value:g}".replace(".", "," if comma else ".")
        return blank if value is None else value if isinstance(value, str) else value.strftime(form)

    quote = '"{}"'.format if random.random() < 0.3 else str
    lines = [delimiter.join(quote(cell(row[i])) for i in order) for row in [header, *rows]]
    lines.insert(random.randrange(1, len(lines)), random.choice(["", delimiter]))
    text = random.choice(["\n", "\r\n", "\r"]).join([*titles, *lines, ""])
    data = text.encode(random.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))
    if packing == "zip":
        with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
            archive.writestr("table.csv", data)
        data = packed.getvalue()
    path.write_bytes(gzip.compress(data) if packing == "gz" else data)
    return path

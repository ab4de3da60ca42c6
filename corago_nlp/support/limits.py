"""How large an input may be. Each limit is far above real use."""

MEGABYTE = 1_000_000

FILE_BYTES = 1_000 * MEGABYTE
UNPACKED_WORKBOOK_BYTES = 300 * MEGABYTE
COLUMNS = 1_000
ROWS_ABOVE_HEADER = 50
LINES_IN_A_ROW = 200
BROKEN_ROWS = 1_000
CAST_LINE_CHARACTERS = 2_000
FIELD_CHARACTERS = 5_000
CAST_SIZE = 500
PAGES_BYTES = 20 * MEGABYTE  # of a text, a web page, or the text of a Word file
PRINTED_LINES = 50_000  # in which a cast is sought
PRINTED_CAST_CHARACTERS = 100_000
PDF_PAGES = 100
PDF_CONTENT_BYTES = 5 * MEGABYTE  # of the pages that are read, without their pictures
ENDPOINT_ROWS = 5_000_000

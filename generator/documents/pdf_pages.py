"""Splitting and joining PDFs."""

import io
import threading
from collections.abc import Iterable, Sequence

import pypdfium2

_PDFIUM = threading.Lock()  # the library is not thread-safe


def _saved(document: pypdfium2.PdfDocument) -> bytes:
    buffer = io.BytesIO()
    document.save(buffer)
    return buffer.getvalue()


def split_pdf(pdf: bytes, page_counts: Sequence[int]) -> list[bytes]:
    if len(page_counts) == 1:
        return [pdf]
    parts, start = [], 0
    with _PDFIUM, pypdfium2.PdfDocument(pdf) as whole:
        for count in page_counts:
            with pypdfium2.PdfDocument.new() as part:
                part.import_pages(whole, list(range(start, start + count)))
                parts.append(_saved(part))
            start += count
    return parts


def join_for_duplex(pdfs: Iterable[bytes]) -> bytes:
    """One PDF in which each of the parts starts on a front side."""
    with _PDFIUM, pypdfium2.PdfDocument.new() as whole:
        for pdf in pdfs:
            with pypdfium2.PdfDocument(pdf) as part:
                whole.import_pages(part)
                if len(part) % 2:
                    whole.new_page(*part.get_page_size(0)).close()
        return _saved(whole)

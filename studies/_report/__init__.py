"""``report.html``: one page that needs no network."""

from ._pages import ensemble_page, report

__all__ = ["ensemble_page", "report"]

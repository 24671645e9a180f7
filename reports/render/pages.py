"""Fills a page's template. Everything is escaped unless it is marked as markup."""

from collections.abc import Callable, Mapping
from importlib.resources import files
from typing import Any


def render_page(name: str, filters: Mapping[str, Callable[..., Any]], **values: Any) -> str:
    """NAME.html.jinja, which gets NAME.css as `style`."""
    from jinja2 import Environment, StrictUndefined

    environment = Environment(
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(filters)
    template, style = (
        files(__package__).joinpath(name + ending).read_text("utf-8") for ending in (".html.jinja", ".css")
    )
    return environment.from_string(template).render(style=style, **values)

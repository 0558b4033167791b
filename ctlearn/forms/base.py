"""What the forms share: a table that is pasted or uploaded, and errors in place."""

import io
from typing import Any

import pandas as pd

from ctlearn._extras import require_extra
from ctlearn._results import escape
from ctlearn.explorer import show
from ctlearn.report import collected_warnings, notes_html
from ctlearn.tables import TableError, parse_table, read_table

# The readers' arguments. Their messages ask for them by these names.
_NAMES = ("row", "column", "count", "sheet", "encoding", "delimiter")
_CHOICES: dict[str, list[Any]] = {
    "decimal": [".", ","],
    "header": [True, False],
    "row_labels": [True, False],
    "empty": ["zero"],
}


class Form:
    """A table to read, some controls, and a result that follows them."""

    def __init__(self, text: str) -> None:
        require_extra("book", "ipywidgets")
        import ipywidgets as w

        self._w, self._busy = w, False
        self._file: bytes | None = None
        self._table: pd.DataFrame | None = None
        self._notes: list[str] = []
        self._problem = ""
        self._text = w.Textarea(
            text.strip("\n"),
            placeholder="Paste a table here",
            rows=7,
            layout={"width": "98%"},
        ).add_class("ct-paste")
        self._upload = w.FileUpload(
            description="Upload a file", layout={"width": "12em"}
        )
        self._reading = {name: w.Text(description=name) for name in _NAMES}
        for name, values in _CHOICES.items():
            options = [("(default)", None), *((str(v), v) for v in values)]
            self._reading[name] = w.Dropdown(description=name, options=options)
        self._output = (
            w.HTML().add_class("ct-output").add_class("jp-RenderedHTMLCommon")
        )

        self._text.observe(self._pasted, "value")
        self._upload.observe(self._uploaded, "value")
        for widget in self._reading.values():
            widget.observe(self._read, "value")

    @property
    def table(self) -> pd.DataFrame:
        """The counts now in the form, for use in your own code."""
        if self._table is None:
            raise TableError(self._problem)
        return self._table.copy()

    def widget(self) -> Any:
        """Return the live form, an ipywidgets box."""
        w = self._w
        style = w.HTML("<style>.ct-paste textarea {font-family: monospace}</style>")
        reading = w.Accordion(
            [self._row(*self._reading.values())], titles=["How to read it"]
        )
        return w.VBox(
            [style, self._text, self._upload, reading, *self._controls(), self._output]
        )

    def _controls(self) -> list[Any]:
        raise NotImplementedError

    def _result(self, table: pd.DataFrame) -> str:
        raise NotImplementedError

    def _table_changed(self) -> None:
        """Let a subclass adjust its controls to a new table."""

    def _row(self, *widgets: Any) -> Any:
        return self._w.Box(widgets, layout={"flex_flow": "row wrap"})

    def _pasted(self, _change: object) -> None:
        if not self._busy:
            self._file = None
            self._read()

    def _uploaded(self, _change: object) -> None:
        if self._upload.value:
            file = self._upload.value[0]
            self._file, self._busy = bytes(file["content"]), True
            self._text.placeholder = (
                f"Reading {file['name']}. Paste here to replace it."
            )
            self._text.value, self._busy = "", False
            self._read()

    def _read(self, _change: object = None) -> None:
        options = {
            k: w.value for k, w in self._reading.items() if w.value not in ("", None)
        }
        self._table = None
        with collected_warnings() as self._notes:
            try:
                if self._file is not None:
                    self._table = read_table(io.BytesIO(self._file), **options)
                else:
                    options = {
                        k: v
                        for k, v in options.items()
                        if k not in ("sheet", "encoding")
                    }
                    self._table = parse_table(self._text.value, **options)
            except TableError as error:
                self._problem = str(error)
        self._busy = True
        self._table_changed()
        self._busy = False
        self._refresh()

    def _refresh(self, _change: object = None) -> None:
        if self._busy:
            return
        with collected_warnings() as notes:
            try:
                body = self._result(self.table)
            except Exception as error:  # a stale result must never stay on show
                kind = (
                    "" if isinstance(error, TableError) else f"{type(error).__name__}: "
                )
                body = f'<p role="alert"><b>{kind}{escape(error)}</b></p>'
        self._output.value = notes_html(list(dict.fromkeys(self._notes + notes))) + body

    def __repr__(self) -> str:
        return f"{type(self).__name__}()"

    def _ipython_display_(self) -> None:
        def static() -> str:
            return (
                '<div class="ct-result"><p><i>This form is live in JupyterLab. Here is '
                f"what it shows at the start.</i></p>{self._output.value}</div>"
            )

        show(self, static, self.widget)

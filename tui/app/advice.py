"""Rewording advice that was written for the command line, so that it can be followed in the app."""

from puzzles.generator.advice import MORE_TIME

_ANYWHERE = {
    MORE_TIME: "",
    "pass --": "open it from the command line with --",
    "try --": "try it from the command line with --",
    "try without --": "try it from the command line without --",
}
_IN_IMPORT_FORM = {
    "pass --kind kuromasu": "choose that kind",
    "pass --kind": "choose the kind",
    "pass --reverse-signs": "choose reversed",
    "--reverse-signs": "your choice",
}


def _reworded(message: str, changes: dict[str, str]) -> str:
    for old, new in changes.items():
        message = message.replace(old, new)
    return message


def for_app(message: str) -> str:
    """The message for a screen that has no control in the place of a flag."""
    return _reworded(message, _ANYWHERE)


def for_import_form(message: str) -> str:
    """The message for the Import screen, which has controls for the kind and for the signs."""
    return for_app(_reworded(message, _IN_IMPORT_FORM))

"""Language codes, as people type them.

Babel is imported only where something is wrong, because it would add a tenth to every run's start-up.
"""

from eastercal.errors import InputError, quote
from eastercal.values.text import Language, fold, language_tag


def parse_language(text: str) -> Language:
    try:
        return Language(language_tag(text))
    except InputError:
        if code := _codes_by_name().get(fold(text)):
            raise InputError(f"{quote(text)} is not a language code; write `{code}`") from None
        raise


def _codes_by_name() -> dict[str, str]:
    """Two-letter codes by each language's English name, and by its own name."""
    from babel import Locale
    from babel.localedata import exists

    codes = {fold(name): code for code, name in Locale("en").languages.items() if len(code) == 2}
    for code in filter(exists, list(codes.values())):
        codes.setdefault(fold(Locale(code).language_name or code), code)
    return codes


def is_a_language(language: Language) -> bool:
    """Some languages have no locale in Babel. Their pages write dates in English."""
    from babel.localedata import exists

    return exists(language.base) or language.base in _codes_by_name().values()

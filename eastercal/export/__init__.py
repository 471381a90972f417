"""Events and other rows as files for programs and spreadsheets."""

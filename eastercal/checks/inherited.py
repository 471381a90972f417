"""Finding a table that makes no events, because a file that it inherits from has dropped its id."""

from eastercal.feastfiles.merged import MergedFeast
from eastercal.feastfiles.service_tables import MergedService


def inherits_drop_unawares(merged: MergedFeast | MergedService) -> bool:
    """Whether a user's table names a feast that an earlier file has dropped, and says nothing of `drop`.

    A table without a name only adjusts a hidden feast from which others count.
    """
    section, table = merged.origins[-1]
    if section.file.shipped or not table.name:
        return False
    return merged.table.drop and merged.section_of("drop").file is not section.file

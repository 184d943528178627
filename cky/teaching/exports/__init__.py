"""Trees and tables as files: pictures, brackets, LaTeX and CSV."""

from cky.teaching.exports.formats import FileMaker as Maker  # noqa: F401  # ALIAS
from cky.teaching.exports.formats import exportable_tables as tables_of  # noqa: F401  # ALIAS
from cky.teaching.exports.formats import table_formats as table_files  # noqa: F401  # ALIAS
from cky.teaching.exports.formats import tree_formats as tree_files  # noqa: F401  # ALIAS
from cky.teaching.exports.pictures import tree_picture  # noqa: F401  # ALIAS
